import { generateProblem } from '../../../src/formats/generator/generate-problem';
import { parseProblem } from '../../../src/formats/problem';
import type { Call } from '../../../src/solver/problem';

const hoursBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 3_600_000;
const range = (values: number[]) => [Math.min(...values), Math.max(...values)];

describe('generateProblem', () => {
  it('repeats for one seed, and differs for another', () => {
    expect(generateProblem({ seed: 5 })).toEqual(generateProblem({ seed: 5 }));
    expect(generateProblem({ seed: 6 }).calls).not.toEqual(generateProblem({ seed: 5 }).calls);
  });

  it.each([
    ['G1', [10, 2, 10]],
    ['G2', [20, 4, 15]],
    ['G3', [30, 6, 20]],
  ] as const)("makes a valid problem of the paper's size %s", (size, counts) => {
    const { calls, terminal } = parseProblem(generateProblem({ size }));
    expect([calls.length, terminal.berths.length, terminal.cranes.length]).toEqual(counts);
  });

  it("draws from the paper's ranges and its mix of vessels", () => {
    const { calls, horizon } = generateProblem({ calls: 10_000, profiles: 'generated' });
    const over = (measure: (call: Call) => number) => range(calls.map(measure));
    expect(over((call) => hoursBetween(horizon.start, call.eta))).toEqual([1, 168]);
    expect(over((call) => hoursBetween(call.eta, call.etd))).toEqual([10, 20]);
    expect(over((call) => call.arrivalDraft!)).toEqual([14, 15]);
    expect(over((call) => call.waitingCost)).toEqual([1000, 2000]);
    expect(over((call) => call.delayCost)).toEqual([2000, 3000]);
    const shares = [2000, 3000, 5000, 10_000].map(
      (most) => calls.filter((call) => call.workload <= most).length / calls.length,
    );
    expect(shares).toEqual([0.5, 0.75, 0.875, 1].map((share) => expect.closeTo(share, 1.5)));
  });

  it('gives each call profiles that just cover its work at each of the three planned rates', () => {
    for (const { profiles, workload, minCranes, maxCranes } of generateProblem({ size: 'G3' })
      .calls) {
      expect(profiles!.length).toBeGreaterThanOrEqual(6);
      profiles!.forEach(({ cranes }, index) => {
        const rate = [50, 41.5838, 30][index % 3];
        const hours = cranes.reduce((sum, count) => sum + count);
        expect(hours * rate).toBeGreaterThanOrEqual(workload);
        expect((hours - cranes.at(-1)!) * rate).toBeLessThan(workload);
        expect(cranes.filter((count) => count < minCranes! || count > maxCranes!)).toEqual([]);
      });
    }
  });

  it('keeps the load a week, and the tide to the end of a horizon that runs one week on', () => {
    const { calls, horizon, terminal } = generateProblem({ size: 'G2', weeks: 3 });
    expect(calls).toHaveLength(60);
    expect(hoursBetween(horizon.start, horizon.end)).toBe(4 * 168);
    expect(terminal.tide!.at(-1)!.time).toBe(horizon.end);
  });

  it('keeps the same calls and hourly profiles under shorter slots', () => {
    const hourly = generateProblem().calls;
    expect(generateProblem({ slotMinutes: 15 }).calls).toEqual(
      hourly.map((call) => ({
        ...call,
        profiles: call.profiles!.map((profile) => ({ ...profile, slotMinutes: 60 })),
      })),
    );
    expect(generateProblem({ profiles: 'generated' }).calls).toEqual(
      hourly.map((call) => ({ ...call, profiles: undefined })),
    );
  });

  it('makes a port with unequal berths, closures, outages, a buffer and ETAs off the hour', () => {
    const { terminal, calls } = parseProblem(generateProblem({ size: 'G2', port: true }));
    expect(terminal.berths.map(({ length }) => length)).toEqual([400, 300, 400, 220]);
    expect(terminal.berths.flatMap(({ closures = [] }) => closures)).toHaveLength(1);
    expect(terminal.cranes.flatMap(({ outages = [] }) => outages)).toHaveLength(4);
    expect(terminal.bufferMinutes).toBe(45);
    expect(calls.some(({ eta }) => !eta.includes(':00:00'))).toBe(true);
  });
});
