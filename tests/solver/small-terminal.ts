import type { Call, Placement, Problem } from '../../src/solver/problem';

/** The instant this many hours into the small terminal's horizon. */
export function at(hours: number): string {
  const local = new Date(Date.UTC(2030, 0, 1) + hours * 3_600_000);
  return `${local.toISOString().slice(0, 19)}+01:00`;
}

/** A 200 m vessel with 4 crane-hours of work: its profiles are [4] and [2, 2]. */
export function smallCall(reference: string, fields: Partial<Call> = {}): Call {
  return {
    reference,
    vessel: { name: `MV ${reference}`, length: 200 },
    eta: at(0),
    etd: at(2),
    workload: 100,
    waitingCost: 10,
    delayCost: 100,
    ...fields,
  };
}

/**
 * One day that can be checked on paper: two berths, and four cranes that handle 25 an hour each.
 * The tide rises 0.5 m an hour from 0 m at 00:00 to 3 m at 06:00, falls back by 12:00, and does so
 * again. A 11 m draft needs 2 m of it, so moves from 04:00 to 08:00 and from 16:00 to 20:00.
 *
 *   call  ETA    ETD    crane-hours  cranes  berths
 *   A     00:00  02:00  4            2 to 4  North, South
 *   B     01:00  04:00  6            2 to 4  North, South
 *   DEEP  02:00  08:00  8            2 to 4  North (South is too short and too shallow)
 */
export function smallTerminal(): Problem {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(24), slotMinutes: 60 },
    terminal: {
      name: 'Small terminal',
      timeZone: 'Europe/Amsterdam',
      channelDepth: 10,
      underKeelClearance: 1,
      craneRate: { mean: 25, stdDev: 5 },
      berths: [
        { name: 'North', length: 400, depth: 15 },
        { name: 'South', length: 250, depth: 11 },
      ],
      cranes: [{ name: 'Q1' }, { name: 'Q2' }, { name: 'Q3' }, { name: 'Q4' }],
      tide: Array.from({ length: 25 }, (_, hour) => ({
        time: at(hour),
        height: 3 - Math.abs((hour % 12) - 6) / 2,
      })),
    },
    calls: [
      smallCall('A'),
      smallCall('B', { eta: at(1), etd: at(4), workload: 150 }),
      smallCall('DEEP', {
        vessel: { name: 'MV DEEP', length: 350 },
        eta: at(2),
        etd: at(8),
        workload: 200,
        arrivalDraft: 11,
      }),
    ],
  };
}

/** An optimal plan. It costs 20, for the two hours that DEEP waits for the tide. */
export function smallPlan(): Placement[] {
  return [
    { call: 'A', berth: 'North', berthing: at(0), cranes: [2, 2] },
    { call: 'B', berth: 'South', berthing: at(1), cranes: [2, 2, 2] },
    { call: 'DEEP', berth: 'North', berthing: at(4), cranes: [4, 4] },
  ];
}
