import { RATE_MODELS, type RateOptions } from '../../../src/solver/options';
import type { Call, Problem, Profile, Terminal, TideReading } from '../../../src/solver/problem';
import { Dice } from './dice';
import { addCommitments } from './tiny-commitments';
import { addQuayRules, CLOCK_CHANGES, QUAY_RULES, type QuayRule } from './tiny-quay';

/**
 * - `rules`: each rule of the model, now and then.
 * - `congested`: many calls at once on few cranes and equal berths, so that the search has to work.
 * - `commitments`: `rules`, with pins, priorities, vessels alongside, `now` and change prices.
 * - `symmetric`: `congested`, with calls that are alike or nearly so, and profiles repeated berth by berth.
 */
export const TINY_KINDS = ['rules', 'congested', 'commitments', 'symmetric'] as const;
export type TinyKind = (typeof TINY_KINDS)[number];

/**
 * Small `congested` problems under the rules of a real quay. Each of `QUAY_RULES` names the kind
 * with that rule alone, so only `continuous` among them has continuous berths.
 *
 * - `preferredPosition`: preferred places on continuous berths.
 * - `quay`: most of the rules at once.
 * - `quayCommitments`: `quay`, with what `commitments` adds, and positions pinned and alongside.
 */
export const QUAY_KINDS = [...QUAY_RULES, 'preferredPosition', 'quay', 'quayCommitments'] as const;
export type QuayKind = (typeof QUAY_KINDS)[number];

const MEAN_RATE = 40;

function tide(dice: Dice): TideReading[] {
  const readings: TideReading[] = [];
  const pastLongestGap = 200 / dice.slotMinutes;
  for (let slot = dice.moment(-2, 1); slot <= dice.slots + 1;) {
    readings.push({ time: dice.instant(slot), height: dice.pick([-0.4, 0.5, 1.2, 2.53, 3, 3]) });
    slot += dice.chance(0.05) ? pastLongestGap : dice.pick([1, 1, 1.5, 2, 3]);
  }
  return readings;
}

/** Sometimes written for longer or shorter slots than the horizon's, but always dividing. */
function profile(dice: Dice, berths: string[], cranes: number, often: number): Profile {
  const counts = dice.list(1, 4, () => (dice.chance(0.1) ? 0 : dice.int(1, Math.min(cranes, 4))));
  const limit = dice.maybe(often, () => ({ berths: dice.someOf(berths) }));
  if (!dice.chance(0.2)) return { cranes: counts, ...limit };
  return dice.slotMinutes === 60
    ? { cranes: counts.flatMap((count) => [count, count]), slotMinutes: 30, ...limit }
    : { cranes: counts.slice(0, 2), slotMinutes: dice.slotMinutes === 30 ? 60 : 30, ...limit };
}

function terminal(dice: Dice, congested: boolean, often: number): Terminal {
  const berths = dice.list(congested ? 2 : 1, 3, (index) => ({
    name: `B${index + 1}`,
    ...dice.maybe(often, () => ({ length: dice.pick([150, 200, 400]) })),
    ...dice.maybe(often, () => ({ depth: dice.pick([14, 15.53, 17]) })),
    ...dice.maybe(often, () => ({ closures: dice.list(1, 2, () => dice.span()) })),
  }));
  const cranes = dice.list(congested ? 3 : 1, 5, (index) => ({
    name: `Q${index + 1}`,
    ...dice.maybe(often, () => ({ outages: dice.list(1, 2, () => dice.span()) })),
  }));
  const names = berths.map(({ name }) => name);
  return {
    name: 'Tiny',
    timeZone: dice.pick(['UTC', 'Asia/Kolkata', 'America/New_York']),
    ...dice.maybe(0.7, () => ({ channelDepth: 13 })),
    ...dice.maybe(0.8, () => ({ underKeelClearance: 1 })),
    ...dice.maybe(0.4, () => ({ bufferMinutes: dice.minutes() })),
    ...dice.maybe(often, () => ({ mooringMinutes: dice.minutes() })),
    ...dice.maybe(often, () => ({ lashingMinutes: dice.minutes() })),
    craneRate: { mean: MEAN_RATE, stdDev: dice.pick([0, 2, 4]) },
    berths,
    cranes,
    ...dice.maybe(0.4, () => ({
      profiles: dice.list(1, 4, () => profile(dice, names, cranes.length, often)),
    })),
    ...dice.maybe(0.9, () => ({ tide: tide(dice) })),
  };
}

function call(dice: Dice, index: number, at: Terminal, lastEta: number, often: number): Call {
  const berths = at.berths.map(({ name }) => name);
  const eta = dice.moment(-1, lastEta);
  // 14.53 needs exactly the 2.53 m that some readings give.
  const draft = () => dice.pick([10, 12, 12.5, 13.2, 14.53]);
  const minCranes = dice.chance(0.3) ? dice.int(1, 2) : undefined;
  const profiles = dice.chance(0.4)
    ? dice.list(2, 5, () => profile(dice, berths, at.cranes.length, often))
    : undefined;
  const craneSlots = dice.int(1, profiles ? 4 : 8) - dice.pick([0, 0, 0.5]);
  return {
    reference: `C${index + 1}`,
    vessel: {
      name: `Vessel ${index + 1}`,
      ...dice.maybe(0.7, () => ({ length: dice.pick([40, 120, 150, 199, 260]) })),
    },
    eta: dice.instant(eta),
    etd: dice.instant(eta + dice.moment(0, 4)),
    ...dice.maybe(often, () => ({ latestDeparture: dice.instant(eta + dice.moment(2, 10)) })),
    workload: (craneSlots * MEAN_RATE * dice.slotMinutes) / 60,
    ...dice.maybe(0.6, () => ({ arrivalDraft: draft() })),
    ...dice.maybe(0.3, () => ({ departureDraft: draft() })),
    waitingCost: dice.chance(0.15) ? 0 : dice.int(1, 20) * dice.pick([1, 1, 10, 0.37]),
    delayCost: dice.chance(0.1) ? 0 : dice.int(1, 30) * dice.pick([1, 1, 10]),
    ...(minCranes && { minCranes }),
    ...dice.maybe(0.3, () => ({ maxCranes: (minCranes ?? 1) + dice.int(0, 2) })),
    ...dice.maybe(often, () => ({ berths: dice.someOf(berths) })),
    ...(profiles && { profiles }),
    ...dice.maybe(often / 2, () => ({ mooringMinutes: dice.minutes() })),
    ...dice.maybe(often / 2, () => ({ lashingMinutes: dice.minutes() })),
    ...dice.maybe(often / 2, () => ({ craneRate: { mean: dice.pick([30, 55]), stdDev: 3 } })),
    ...dice.maybe(often / 2, () => ({ confidence: dice.pick([0.5, 0.9, 0.95]) })),
  };
}

function addSymmetry(dice: Dice, { calls, terminal }: Problem): void {
  // Brute force tries every order of calls that are alike.
  calls.splice(4);
  calls.forEach((own, index) => {
    own.profiles &&= own.profiles.flatMap((each) =>
      terminal.berths
        .filter((_, berth) => berth === 0 || dice.chance(0.95))
        .map(({ name }) => ({ ...each, berths: [name] })),
    );
    if (index === 0 || dice.chance(0.4)) return;
    const original = calls[dice.int(0, index - 1)];
    calls[index] = {
      ...original,
      reference: own.reference,
      ...dice.maybe(0.15, () => ({ priority: 1 })),
      ...dice.maybe(0.15, () => ({ delayCost: original.delayCost + 1 })),
    };
  });
}

interface Drawn {
  problem: Problem;
  rate: RateOptions;
}

function draw(dice: Dice, congested: boolean): Drawn {
  const often = congested ? 0.05 : 0.25;
  const at = terminal(dice, congested, often);
  const lastEta = congested ? 3 : Math.floor(dice.slots / 2);
  const problem: Problem = {
    format: 'quayplan-problem/1',
    horizon: {
      start: dice.instant(0),
      end: dice.instant(dice.moment(dice.slots, dice.slots)),
      slotMinutes: dice.slotMinutes,
    },
    terminal: at,
    calls: dice.list(congested ? 4 : 2, congested ? 6 : 5, (index) =>
      call(dice, index, at, lastEta, often),
    ),
  };
  const rate = { model: dice.pick(RATE_MODELS), confidence: dice.pick([0.5, 0.8, 0.8, 0.9]) };
  return { problem, rate };
}

function quayRulesOf(dice: Dice, kind: QuayKind): QuayRule[] {
  if (kind === 'preferredPosition') return ['continuous', 'preferred'];
  if (kind !== 'quay' && kind !== 'quayCommitments') return [kind];
  return QUAY_RULES.filter((rule) => dice.chance(rule === 'continuous' ? 0.8 : 0.6));
}

function quayProblem(seed: number, kind: QuayKind): Drawn {
  const dice = new Dice(1_000_000 * (1 + QUAY_KINDS.indexOf(kind)) + seed, 10);
  const rules = quayRulesOf(dice, kind);
  if (rules.includes('repeats')) dice.start = dice.pick(CLOCK_CHANGES);
  const { problem, rate } = draw(dice, true);
  addQuayRules(dice, problem, rules);
  if (kind === 'quayCommitments') addCommitments(dice, problem, rate);
  return { problem, rate };
}

function isQuayKind(kind: string): kind is QuayKind {
  return (QUAY_KINDS as readonly string[]).includes(kind);
}

/** A problem small enough for `bruteForce`. One seed and kind always give the same one. */
export function tinyProblem(seed: number, kind: TinyKind | QuayKind): Drawn {
  if (isQuayKind(kind)) return quayProblem(seed, kind);
  const dice = new Dice(kind === 'symmetric' ? -1 - seed : 3 * seed + TINY_KINDS.indexOf(kind));
  const { problem, rate } = draw(dice, kind === 'congested' || kind === 'symmetric');
  if (kind === 'commitments') addCommitments(dice, problem, rate);
  if (kind === 'symmetric') addSymmetry(dice, problem);
  return { problem, rate };
}
