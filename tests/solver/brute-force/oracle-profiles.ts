import type { RateOptions } from '../../../src/solver/options';
import type { Call, Problem, Profile } from '../../../src/solver/problem';

/** Φ⁻¹, from tables, for the confidences that the tiny problems use. */
const NORMAL_QUANTILES: Record<number, number> = {
  0.5: 0,
  0.8: 0.8416212335729143,
  0.9: 1.2815515655446004,
  0.95: 1.6448536269514722,
};

function plannedRate(problem: Problem, call: Call, options: RateOptions): number {
  const { mean, stdDev = 0 } = call.craneRate ?? problem.terminal.craneRate;
  const z = call.confidence ?? options.confidence ?? 0.8;
  const risk = 1 - z;
  const factor = {
    deterministic: 0,
    stochastic: NORMAL_QUANTILES[z],
    robust: Math.sqrt(z / risk),
    unimodal: Math.sqrt(risk <= 1 / 6 ? 4 / (9 * risk) - 1 : (3 * (1 - risk)) / (1 + 3 * risk)),
  }[options.model ?? 'deterministic'];
  if (factor === undefined) throw new Error(`The oracle has no normal quantile for ${z}`);
  return mean - factor * stdDev;
}

function craneRange(problem: Problem, call: Call) {
  const byLength = call.vessel.length === undefined ? 4 : Math.floor(call.vessel.length / 50);
  const asked = call.maxCranes ?? Math.max(byLength, 1, call.minCranes ?? 1);
  const max = Math.min(asked, problem.terminal.cranes.length);
  const min = call.minCranes ?? Math.max(1, Math.ceil(max / 2));
  return { min: call.alongside && min > max ? Math.max(1, max) : min, max };
}

function generated(needed: number, min: number, max: number): Profile[] {
  if (needed === 0) return [{ cranes: [] }];
  if (min > max) return [];
  const profiles: Profile[] = [];
  for (let slots = Math.ceil(needed / max); slots <= Math.ceil(needed / min); slots++) {
    const cranes = Array<number>(slots).fill(min);
    for (let dealt = 0; slots * min + dealt < needed; dealt++) cranes[dealt % slots]++;
    profiles.push({ cranes });
    if (cranes[0] !== cranes.at(-1)) profiles.push({ cranes: cranes.toReversed() });
  }
  return profiles;
}

function craneSlotsNeeded(problem: Problem, call: Call, options: RateOptions): number {
  const slotMinutes = problem.horizon.slotMinutes ?? 60;
  const work = call.alongside?.workRemaining ?? call.workload;
  const rate = plannedRate(problem, call, options);
  const covers = (craneSlots: number) => craneSlots * (slotMinutes / 60) * rate >= work - 1e-6;
  let needed = 0;
  while (!covers(needed)) needed++;
  return needed;
}

const sumOf = (cranes: number[]) => cranes.reduce((sum, count) => sum + count, 0);

/**
 * The profiles that flexible cranes add, given the cranes in service and within reach in each slot
 * from the start of handling. One that books a crane which it could do without is left out, since
 * it is never better than the same without that crane.
 */
export function flexibleProfiles(problem: Problem, call: Call, options: RateOptions) {
  const isBound = !call.alongside && (call.pin?.cranes || call.profiles?.length);
  const needed = craneSlotsNeeded(problem, call, options);
  const { min, max } = craneRange(problem, call);
  return (atHand: number[]): number[][] => {
    if (problem.terminal.craneUse !== 'flexible' || isBound) return [];
    const least = (slot: number) => (atHand[slot] < min ? 0 : min);
    const from = (cranes: number[]): number[][] => {
      const [slot, spare] = [cranes.length, sumOf(cranes) - needed];
      if (spare >= 0) {
        return spare === 0 || cranes.every((count, at) => count === least(at)) ? [cranes] : [];
      }
      const profiles: number[][] = [];
      for (let count = least(slot); count <= Math.min(max, atHand[slot] ?? -1); count++) {
        profiles.push(...from([...cranes, count]));
      }
      return profiles;
    };
    return from([]);
  };
}

/** Every listed or generated profile of a call that covers its work, in the horizon's slots. */
export function oracleProfiles(problem: Problem, call: Call, options: RateOptions): Profile[] {
  const slotMinutes = problem.horizon.slotMinutes ?? 60;
  const needed = craneSlotsNeeded(problem, call, options);
  const { min, max } = craneRange(problem, call);

  const candidates = (): Profile[] => {
    if (call.alongside) {
      const { cranes, slotMinutes } = call.alongside;
      return [...generated(needed, min, max), ...(cranes ? [{ cranes, slotMinutes }] : [])];
    }
    if (call.pin?.cranes) return [{ cranes: call.pin.cranes, slotMinutes: call.pin.slotMinutes }];
    if (call.profiles?.length) return call.profiles;
    const catalogue = (problem.terminal.profiles ?? []).filter(({ cranes }) =>
      cranes.every((count) => min <= count && count <= max),
    );
    return [...catalogue, ...generated(needed, min, max)];
  };

  return candidates()
    .map(({ cranes, berths, slotMinutes: written = slotMinutes }) => ({
      berths,
      cranes: Array.from(
        { length: (cranes.length * written) / slotMinutes },
        (_, slot) => cranes[Math.floor((slot * slotMinutes) / written)],
      ),
    }))
    .filter(({ cranes }) => sumOf(cranes) >= needed);
}
