/**
 * Refuses, before any search, a well-formed problem that cannot be solved as asked: one that is too
 * large, whose confidence leaves no crane rate, whose profiles do not divide into its slots, or that
 * has a rule which the method cannot honour. The service asks here before it queues a solve.
 */
import { settleCommitments } from './commitments/commitments';
import { type Fault, InputError } from './input-error';
import { assertColumnsWithinLimits, assertSizeWithinLimits } from './limits';
import type { RateOptions, SolveOptions } from './options';
import type { Call, Problem, Profile } from './problem';
import { figure } from './result/words';
import { Grid } from './rules/grid';
import { inSlotsOf } from './rules/profiles';
import { quayRulesIn, type Ruled } from './rules/quay-rules';
import { confidenceOf, highestConfidence, LEAST_RATE, plannedRate } from './rules/rate';
import { type Allowance, Budget } from './search/budget';

/** Enough to settle nearly any set of pins, and little enough for a request to wait for. */
export const PIN_ALLOWANCE = { work: 0.03, seconds: 0.25 };

type Asked = RateOptions & Pick<SolveOptions, 'method' | 'objective' | 'distribution'>;

/**
 * Throws the InputError that a solve would, where that is quick to find. It returns the pins for which
 * the allowance found neither room nor a proof that there is none.
 */
export function assertSolvable(
  problem: Problem,
  options: Asked = {},
  allowance: Allowance = PIN_ALLOWANCE,
): Fault[] {
  admit(problem, options);
  return settleCommitments(problem, options, Budget.of(allowance)).doubts;
}

/** Refuses a problem that is too large, or that the options leave without a rate or a profile. */
export function admit(problem: Problem, options: Asked): void {
  const grid = new Grid(problem.horizon);
  assertSizeWithinLimits(problem, grid);
  const faults = [
    ...objectiveFaults(options),
    ...methodFaults(problem, options),
    ...rateFaults(problem, options),
    ...profileFaults(problem, grid),
  ];
  if (faults.length > 0) throw new InputError(faults);
  assertColumnsWithinLimits(problem, grid, options);
}

export function objectiveFaults({
  objective = 'planned',
  method = 'auto',
  distribution,
}: Asked): Fault[] {
  if (objective !== 'planned' && method !== 'auto')
    return [{ path: 'objective', message: `${objective} needs the auto method, not ${method}` }];
  if (objective === 'planned' && distribution)
    return [
      {
        path: 'distribution',
        message: 'is only for the expected and tail objectives, which draw crane rates',
      },
    ];
  return [];
}

/** The rules that the method cannot honour. */
export function methodFaults(problem: Ruled, { method }: Asked): Fault[] {
  if (method !== 'paper' && method !== 'mip') return [];
  return quayRulesIn(problem).map(({ path, name }) => ({
    path,
    message: `asks for ${name}, which the ${method} method cannot plan: use auto or fcfs`,
  }));
}

function rateFaults({ terminal, calls }: Problem, options: RateOptions): Fault[] {
  const model = options.model ?? 'deterministic';
  const fault = (
    own: Pick<Call, 'confidence' | 'craneRate'>,
    path: string,
    subject: string,
  ): Fault[] => {
    const [rate, confidence] = [own.craneRate ?? terminal.craneRate, confidenceOf(own, options)];
    if (!(confidence >= 0.5 && confidence < 1)) {
      return [
        { path, message: `${subject}${confidence} is not from 0.5 up to, but not including, 1` },
      ];
    }
    const planned = plannedRate(rate, model, confidence);
    if (planned > LEAST_RATE) return [];
    const highest = highestConfidence(rate, model);
    const cure =
      highest === undefined
        ? 'no confidence works with this deviation'
        : `the highest confidence that works is ${highest}`;
    const leaves = `leaves no crane rate under the ${model} model (mean ${rate.mean}, deviation ${rate.stdDev}, planned ${figure(planned)})`;
    return [{ path, message: `${subject}${confidence} ${leaves}: ${cure}` }];
  };
  const hasOwn = (call: Call): boolean => (call.craneRate ?? call.confidence) !== undefined;
  return [
    ...(calls.length > 0 && calls.every(hasOwn) ? [] : fault({}, 'confidence', '')),
    ...calls.flatMap((call, index) =>
      hasOwn(call) ? fault(call, `calls[${index}]`, 'at confidence ') : [],
    ),
  ];
}

function profileFaults({ terminal, calls }: Problem, grid: Grid): Fault[] {
  const fault = ({ name, cranes, slotMinutes }: Partial<Profile>, path: string): Fault[] => {
    if (!cranes || !slotMinutes || inSlotsOf(cranes, slotMinutes, grid.slotMinutes)) return [];
    const named = name === undefined ? '' : `(${JSON.stringify(name)}) `;
    return [
      {
        path,
        message: `${named}is written for ${slotMinutes}-minute slots, and does not divide into slots of ${grid.slotMinutes}`,
      },
    ];
  };
  const faults = (profiles: Profile[] = [], path: string): Fault[] =>
    profiles.flatMap((profile, at) => fault(profile, `${path}.profiles[${at}]`));
  return [
    ...faults(terminal.profiles, 'terminal'),
    ...calls.flatMap(({ profiles, pin = {}, alongside = {} }, index) => [
      ...faults(profiles, `calls[${index}]`),
      ...fault(pin, `calls[${index}].pin`),
      ...fault(alongside, `calls[${index}].alongside`),
    ]),
  ];
}
