import { looksLikeDbap, readDbap } from '../../../src/formats/dbap/read-dbap';
import { parseProblem } from '../../../src/formats/problem';
import { InputError } from '../../../src/solver/input-error';

// Three ships at two berths. The second ship may not use the first berth.
const CORDEAU = '3 2\n4 0 2\n5 3 1\n1 20\n0 30\n0 2 6\n25 26 27\n';
const LALLA_RUIZ = ['3', '2', '0 2 6', '1 0', '4 5', '99999 3', '2 1', '20 30', '25 26 27'];

const hour = (count: number) =>
  new Date(Date.UTC(2000, 0, 1, count)).toISOString().replace('.000', '');
const withLast = (...lines: string[]) => [...LALLA_RUIZ.slice(0, -1), ...lines].join('\n');

describe('readDbap', () => {
  it("turns Cordeau's format into a problem that costs the time in port", () => {
    const { horizon, terminal, calls } = parseProblem(readDbap(CORDEAU));
    expect(horizon).toEqual({ start: hour(0), end: hour(30), slotMinutes: 60 });
    expect(terminal.cranes).toHaveLength(2);
    expect(terminal.berths.map(({ closures }) => closures)).toEqual([
      [
        { from: hour(0), to: hour(1) },
        { from: hour(20), to: hour(30) },
      ],
      [],
    ]);
    expect(calls[1]).toMatchObject({
      eta: hour(2),
      etd: hour(2),
      latestDeparture: hour(26),
      waitingCost: 0,
      delayCost: 1,
      profiles: [{ cranes: [1, 1, 1], berths: ['B2'] }],
    });
  });

  it("reads the same problem from Lalla-Ruiz's format, whatever the line ends", () => {
    expect(readDbap(`\ufeff${LALLA_RUIZ.join(' \r\n')}\r\n\r\n`)).toEqual(readDbap(CORDEAU));
  });

  it.each([' ', '\n'])("reads Cordeau's format with %j between all numbers", (space) => {
    expect(readDbap(CORDEAU.replace(/\s/g, space))).toEqual(readDbap(CORDEAU));
  });

  it('ignores surplus values, even as many as would pass for weights', () => {
    expect(readDbap(withLast('25 26 27 27 27 27'))).toEqual(readDbap(CORDEAU));
  });

  it.each([[['25 26 27 1 3 2']], [['25 26 27', '1 3 2']]])('reads the weights in %j', (lines) => {
    expect(readDbap(withLast(...lines)).calls.map((call) => call.delayCost)).toEqual([1, 3, 2]);
  });

  it.each([
    ['3 2\n4 0 2', "holds 5 numbers, but Cordeau's format needs 18 for 3 ships and 2 berths"],
    [withLast(), "has 8 lines of numbers, but Lalla-Ruiz's format needs 9 for 3 ships"],
    [withLast('25 26'), 'line 9 has 2 latest departures, and needs 3'],
    [withLast('25 2.5 27'), 'line 9 has "2.5"'],
    [CORDEAU.replace('5 3 1', '5 0 1'), 'ship 2 is allowed at no berth'],
    [`20 1 ${'900000 '.repeat(20)} 0 9 ${'0 '.repeat(40)}`, 'the limit is 10000000'],
  ])('names the fault in %j', (text, message) => {
    expect(() => readDbap(text)).toThrow(message);
  });

  it('refuses a file cut off at any number, as bad input', () => {
    for (const text of [CORDEAU.trim(), LALLA_RUIZ.join('\n')]) {
      for (const { index } of text.matchAll(/\d+/g)) {
        expect(() => readDbap(text.slice(0, index))).toThrow(InputError);
      }
    }
  });

  it('tells both formats from a problem file', () => {
    expect([CORDEAU, LALLA_RUIZ.join('\n'), '{"calls": []}'].map(looksLikeDbap)).toEqual([
      true,
      true,
      false,
    ]);
  });
});
