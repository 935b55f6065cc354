import type { StatedStay } from '../../src/solver/check/visit';
import type { Problem } from '../../src/solver/problem';
import { at, smallCall, smallTerminal } from './small-terminal';

/**
 * The small terminal's day and cranes, without a tide, on one continuous berth of 500 m. Bollards
 * stand every 50 m, and vessels lie 20 m apart. Each call takes 2 to 4 cranes.
 *
 *   call  length  ETA    ETD    crane-hours
 *   A     200     00:00  02:00  4
 *   B     200     01:00  04:00  6
 *   LONG  300     02:00  08:00  8
 */
export function sharedQuay(): Problem {
  const problem = smallTerminal();
  delete problem.terminal.channelDepth;
  problem.terminal.berths = [{ name: 'Quay', length: 500, continuous: { step: 50, gap: 20 } }];
  problem.calls[2] = smallCall('LONG', {
    vessel: { name: 'MV LONG', length: 300 },
    eta: at(2),
    etd: at(8),
    workload: 200,
  });
  return problem;
}

/** A and B lie side by side, and LONG across both their places once they have left. It costs 20. */
export function sharedQuayPlan(): StatedStay[] {
  return [
    { call: 'A', berth: 'Quay', position: 0, berthing: at(0), cranes: [2, 2] },
    { call: 'B', berth: 'Quay', position: 250, berthing: at(1), cranes: [2, 2, 2] },
    { call: 'LONG', berth: 'Quay', position: 100, berthing: at(4), cranes: [4, 4] },
  ];
}

/** Gives the cranes, in order, these stretches of the quay to reach. */
export function setReach({ terminal }: Problem, ...stretches: [number, number][]): void {
  stretches.forEach(([fromMetre, toMetre], crane) => {
    terminal.cranes[crane].reach = [{ berth: 'Quay', fromMetre, toMetre }];
  });
}

export function stopCranes({ terminal }: Problem, from: number, to: number): void {
  for (const crane of terminal.cranes) crane.outages = [{ from: at(from), to: at(to) }];
}
