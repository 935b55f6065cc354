import { type ComparedCase, recommend } from '../../../src/solver/risk/recommendation';
import { studyCases } from '../../../src/solver/risk/study';

/** The five cases of an objectives study, each with its mean and its worst 5%. */
function study(costs: [number, number][], shared: Partial<ComparedCase> = {}): ComparedCase[] {
  const cases = studyCases({ kind: 'objectives' });
  return costs.map(([mean, worst5Mean], at) => ({
    ...cases[at],
    served: 10,
    withinProfile: 1,
    onTime: 1,
    simulated: { mean, p95: mean, worst5Mean, standardErrors: { mean: 5, worst5Mean: 20 } },
    varies: { craneRates: true, arrivals: true },
    ...shared,
  }));
}

const WEEK: [number, number][] = [
  [1000, 2000],
  [980, 1900],
  [1400, 1800],
  [880, 1850],
  [1050, 1500],
];

test('it chooses by the preferred figure, and sets both beside the deterministic plan', () => {
  expect(recommend(study(WEEK))).toEqual({
    position: 3,
    sentence:
      'Choose "cheapest on average": it costs 880 on average and 1,850 in a bad week (the worst 5%), ' +
      "against the deterministic plan's 1,000 (12% saved) and 2,000 (7.5% saved).",
  });
  expect(recommend(study(WEEK), 'tail')).toEqual({
    position: 4,
    sentence: expect.stringMatching(
      /^Choose "safest on a bad week".*1,000 \(5% added\).*25% saved/,
    ),
  });
  expect(recommend(study(WEEK.slice(0, 3)))?.sentence).toMatch(
    /^Choose the stochastic model at confidence 0.8: it costs 980/,
  );
});

test('a gain within two standard errors of the difference keeps the plain plan', () => {
  // The difference has an error of √(5² + 5²) = 7.07.
  const against = (mean: number) => recommend(study([WEEK[0], [mean, 2000]]));
  expect(against(985)?.position).toBe(1);
  expect(against(986)).toEqual({
    position: 0,
    sentence: expect.stringMatching(
      /^Choose "cheapest if all goes to plan".*noise of the draws\.$/,
    ),
  });
});

test('a plan is not chosen for being cheap by leaving calls out', () => {
  const points = study(WEEK);
  points[3].served = 9;
  expect(recommend(points)).toEqual({
    position: 1,
    sentence: expect.stringContaining('leaves aside 1 plan serving fewer calls'),
  });
  points[0].served = 9;
  expect(recommend(points)?.sentence).not.toContain('deterministic');
});

test.each([
  [false, false, /^Choose "cheapest if all.*1,000 if nothing goes wrong\. The risk is unknown/],
  [true, false, /Every ship is taken to be on time\.$/],
  [false, true, /Cranes are taken to work at their mean rate\.$/],
])('it says what the draws leave out: rates %s, arrivals %s', (craneRates, arrivals, said) => {
  const points = study([WEEK[0], WEEK[0]], { varies: { craneRates, arrivals } });
  expect(recommend(points)?.sentence).toMatch(said);
});

test('there is nothing to choose among no cases, or among different workloads', () => {
  expect(recommend([])).toBeUndefined();
  const points = study(WEEK);
  points[1].workloadFactor = 0.8;
  expect(recommend(points)).toBeUndefined();
});
