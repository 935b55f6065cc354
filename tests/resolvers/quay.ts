import { at, call } from './port';

/** A 300 m vessel with four hours of work, as `call` has it, that would like to lie at a position. */
export const preferring = (position: number, costPerMetre = 1) => ({
  preferred: { berth: 'Quay', position, costPerMetre, otherBerthCost: 1000 },
});

/** Every night from 23:00 to 05:00, since long before the week. */
export const NIGHTS = { from: at(-24 * 400 - 1), to: at(-24 * 400 + 5), repeats: 'daily' };

export const cranes = (count: number, fields = {}) =>
  Array.from({ length: count }, (_, at) => ({ name: `QC${at + 1}`, ...fields }));

/**
 * 700 m of quay with room for two vessels, and a jetty that is too short for them. WEST lies from 0 m
 * and EAST from 400 m, both from hour 2 to 6. NEXT takes WEST's place at 6. Nothing costs anything.
 */
export function smallQuay(terminal = {}, calls?: object[]): any {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(72) },
    terminal: {
      ...{ name: 'Small quay', timeZone: 'UTC', craneRate: { mean: 25 }, craneUse: 'flexible' },
      berths: [
        { name: 'Quay', length: 700, continuous: { step: 10, gap: 20 } },
        { name: 'Jetty', length: 200 },
      ],
      cranes: cranes(4),
      ...terminal,
    },
    calls: calls ?? [
      call('WEST', 2, 6, { ...preferring(0), carrier: 'Azure' }),
      call('EAST', 2, 6, { ...preferring(400), carrier: 'Brine' }),
      call('NEXT', 6, 10, { ...preferring(0), carrier: 'Brine' }),
    ],
  };
}
