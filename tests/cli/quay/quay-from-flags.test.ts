import type { QuayFlags } from '../../../src/cli/quay/quay-flags';
import { withLayout, withSpans } from '../../../src/cli/quay/quay-from-flags';
import type { Terminal } from '../../../src/solver/problem';

const TERMINAL: Terminal = {
  name: 'Terminal',
  timeZone: 'Europe/Madrid',
  craneRate: { mean: 30 },
  berths: [{ name: 'Quay', length: 900 }, { name: 'Pier' }],
  cranes: ['QC1', 'QC2', 'QC3'].map((name) => ({ name })),
};

/** A Wednesday. */
const START = '2026-03-04T02:00:00+01:00';

const terminalOf = (flags: QuayFlags, start = START) =>
  withSpans(withLayout(TERMINAL, flags), flags, Date.parse(start));

test('without flags, the terminal is as it was', () => {
  expect(terminalOf({})).toEqual(TERMINAL);
});

test('each flag gives its rule', () => {
  const night = { from: '2026-03-03T23:00:00+01:00', to: '2026-03-04T05:00:00+01:00' };
  const works = { from: '2026-03-05T08:00:00+01:00', to: '2026-03-06T00:00:00+01:00' };
  expect(
    terminalOf({
      craneUse: 'flexible',
      continuous: 'Quay',
      step: 15,
      gap: 20,
      shallow: ['700-,depth=11.5,berth=Quay'],
      closure: ['2026-03-05T08:00/2026-03-06, berth=Quay, metres=-200'],
      outage: ['23:00-05:00,cranes=2-3'],
      reach: ['1-2,berth=Quay,metres=0-500', 'QC2,berth=Pier'],
      ban: ['2026-03-05T08:00/2026-03-06,repeats=weekly,until=2026-04-01,min-length=300'],
      movementLimit: ['2', '1,minutes=120,min-length=300'],
    }),
  ).toEqual({
    ...TERMINAL,
    craneUse: 'flexible',
    berths: [
      {
        name: 'Quay',
        length: 900,
        continuous: { step: 15, gap: 20 },
        shallows: [{ fromMetre: 700, toMetre: 900, depth: 11.5 }],
        closures: [{ ...works, toMetre: 200 }],
      },
      { name: 'Pier' },
    ],
    cranes: [
      { name: 'QC1', reach: [{ berth: 'Quay', fromMetre: 0, toMetre: 500 }] },
      {
        name: 'QC2',
        reach: [{ berth: 'Quay', fromMetre: 0, toMetre: 500 }, { berth: 'Pier' }],
        outages: [{ ...night, repeats: 'daily' }],
      },
      { name: 'QC3', outages: [{ ...night, repeats: 'daily' }] },
    ],
    movementBans: [
      { ...works, repeats: 'weekly', until: '2026-04-01T00:00:00+02:00', minLength: 300 },
    ],
    movementLimits: [{ moves: 2 }, { moves: 1, minutes: 120, minLength: 300 }],
  });
});

test.each([
  ['12:00-13:30', START, '03-03T12:00', '03-03T13:30', 'daily'],
  ['18:00-24:00', START, '03-03T18:00', '03-04T00:00', 'daily'],
  ['Sun 00:00-24:00', START, '03-01T00:00', '03-02T00:00', 'weekly'],
  ['tuesday 22:00-06:00', START, '02-24T22:00', '02-25T06:00', 'weekly'],
  ['Sat 22:00-Mon 06:00', START, '02-28T22:00', '03-02T06:00', 'weekly'],
  // On 29 March the clocks skip 02:30, which would shift every repeat by an hour.
  ['02:30-04:00', '2026-03-30T12:00+02:00', '03-28T02:30', '03-28T04:00', 'daily'],
])('%s first holds before the plan starts', (text, start, from, to, repeats) => {
  expect(terminalOf({ ban: [text] }, start).movementBans).toEqual([
    { from: `2026-${from}:00+01:00`, to: `2026-${to}:00+01:00`, repeats },
  ]);
});

test.each<[QuayFlags, string]>([
  [{ gap: 10 }, '--step and --gap count only at a continuous berth: give --continuous.'],
  [{ continuous: true }, 'A continuous berth needs a length, and "Pier" has none'],
  [{ continuous: 'Quai' }, '--continuous: "Quai" is not one of --berths; did you mean "Quay"?'],
  [{ continuous: 'Quay', step: 0 }, '--step must be at least 0.1: 0'],
  [{ shallow: ['0-100,depth=9'] }, 'there are several berths, so it needs berth=NAME'],
  [{ shallow: ['0-100,berth=Quay'] }, '--shallow "0-100,berth=Quay": depth is missing'],
  [{ shallow: ['800-950,depth=9,berth=Quay'] }, 'toMetre is outside berth "Quay"'],
  [{ reach: ['2-4,berth=Quay'] }, '"2-4" is not a crane or a range of them within 1-3'],
  [{ reach: ['1,berth=Quay,metres=300'] }, '"300" is not a range of metres, like 200-450'],
  [{ ban: ['night'] }, '--ban "night": "night" is not a span like 23:00-05:00'],
  [{ ban: ['25:00-05:00'] }, 'is not a span like'],
  [{ ban: ['05:00-05:00'] }, 'it ends at the time at which it begins'],
  [{ ban: ['20:00-06:00,minlength=300'] }, 'is not a setting; did you mean "min-length"?'],
  [{ ban: ['20:00-06:00,min-length=big'] }, 'min-length must be a number: "big"'],
  [{ ban: ['20:00-06:00,repeats=weekly'] }, 'such a span repeats daily'],
  [{ outage: ['2026-03-05/2026-03-07,repeats=daily'] }, 'repeats onto itself'],
  [{ outage: ['2026-03-05/2026-03-04'] }, 'to is not after from'],
  [{ outage: ['2026-03-05/Friday'] }, '"Friday" is not a date like 2026-03-02'],
  [{ movementLimit: ['0'] }, '--movement-limit "0": moves must be at least 1: 0'],
  [{ movementLimit: ['2,minutes=30,minutes=60'] }, 'minutes is given twice'],
])('%j is refused under its flag', (flags, message) => {
  expect(() => terminalOf(flags)).toThrow(message);
});
