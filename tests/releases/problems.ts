// The problems that a release's folder records.
import { solve } from '../../src/library';
import { at, call, harbour } from '../resolvers/harbour';
import { QUAY_KINDS, TINY_KINDS, tinyProblem } from '../solver/brute-force/tiny-problem';
import { type ProvedSolve, simulatedCost, UNHURRIED } from './release';

/** Uses every field of the problem file. */
export function fullProblem() {
  const problem = harbour({
    name: 'Every field',
    calls: [
      call('A', { carrier: 'Azure', arrivalDraft: 13, departureDraft: 12, priority: 1 }),
      call('B', { minCranes: 1, maxCranes: 3, berths: ['South'], latestDeparture: at(36) }),
      call('C', {
        vessel: { name: '=洋山, "C"', imo: '9000001', length: 300 },
        profiles: [{ name: 'Own', cranes: [2, 3, 3, 3], berths: ['North'], slotMinutes: 60 }],
      }),
      call('D', { pin: { berth: 'North', berthing: at(30), cranes: [4, 4, 4] } }),
      call('E', { craneRate: { mean: 30, stdDev: 3 }, confidence: 0.9, mooringMinutes: 0 }),
      call('F', { alongside: { berth: 'South', since: at(0), workRemaining: 50 }, eta: at(0) }),
      call('G', { arrivalDraft: 15, lashingMinutes: 0 }),
    ],
    replan: {
      now: at(1),
      published: [{ call: 'B', berth: 'South', berthing: at(9), cranes: [3, 3, 3, 3] }],
      freezeHours: 2,
      berthChangeCost: 50,
      hourMovedCost: 10,
    },
  });
  Object.assign(problem.terminal, {
    bufferMinutes: 30,
    mooringMinutes: 30,
    lashingMinutes: 45,
    profiles: [{ name: 'Steady', cranes: [2, 2, 2, 2, 2], berths: ['North'] }],
  });
  problem.terminal.cranes[3].outages = [{ from: at(50), to: at(54) }];
  return withRealQuay(problem);
}

function withRealQuay(problem: any) {
  const { terminal, calls } = problem;
  const punctuality = [{ daysAhead: 1, onTime: 0.7, meanLateHours: 3 }];
  const daily = { repeats: 'daily', until: at(70) };
  Object.assign(terminal, {
    craneUse: 'flexible',
    movementBans: [{ from: at(22), to: at(24), ...daily, minLength: 250 }],
    movementLimits: [{ moves: 2, minutes: 60, minLength: 100 }],
    graceMinutes: 60,
    punctuality,
    carrierPunctuality: [{ carrier: 'Azure', punctuality }],
  });
  Object.assign(terminal.berths[0], {
    length: 520,
    continuous: { step: 20, gap: 10 },
    shallows: [{ fromMetre: 480, toMetre: 520, depth: 10 }],
    closures: [{ from: at(44), to: at(46), ...daily, fromMetre: 0, toMetre: 100 }],
  });
  terminal.cranes[0].reach = [{ berth: 'North', fromMetre: 0, toMetre: 400 }];
  Object.assign(calls[0], {
    punctuality,
    preferred: { berth: 'North', position: 100, costPerMetre: 0.5, otherBerthCost: 80 },
  });
  calls[3].pin.position = 20;
  return { ...problem, asOf: at(-24) };
}

/** Two small problems of each kind that the property tests draw, which cost something and are soon proved. */
export async function provedSolves(): Promise<ProvedSolve[]> {
  const solves: ProvedSolve[] = [];
  for (const kind of [...TINY_KINDS, ...QUAY_KINDS]) {
    for (let seed = 0, found = 0; found < 2; seed++) {
      const { problem, rate } = tinyProblem(seed, kind);
      const result = await solve(problem, { ...rate, ...UNHURRIED, workLimit: 0.05 }).catch(
        () => undefined,
      );
      if (result?.status !== 'OPTIMAL' || result.cost === 0) continue;
      const solved = {
        problem,
        rate,
        schedule: { cost: result.cost, assignments: result.assignments },
      };
      solves.push({ ...solved, simulated: simulatedCost(solved) });
      found++;
    }
  }
  return solves;
}
