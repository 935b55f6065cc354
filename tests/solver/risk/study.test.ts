import { checkPlan } from '../../../src/solver/check/check-plan';
import { problemOfCase, studyCases, type StudyDefinition } from '../../../src/solver/risk/study';
import { studyPoint } from '../../../src/solver/risk/study-summary';
import { at, smallPlan, smallTerminal } from '../small-terminal';

test("each kind varies one thing, by default over the paper's range", () => {
  const spelt = (kind: 'workload' | 'models' | 'confidence') =>
    studyCases({ kind }).map((one) => `${one.model[0]} ${one.confidence} ${one.workloadFactor}`);
  expect(spelt('models')).toEqual(['d 0.8 1', 's 0.8 1', 'r 0.8 1']);
  expect(spelt('workload').slice(3, 7)).toEqual([
    's 0.8 1.1',
    's 0.8 1.2',
    'r 0.8 0.8',
    'r 0.8 0.9',
  ]);
  expect(spelt('confidence').slice(3, 7)).toEqual(['s 0.8 1', 's 0.9 1', 'r 0.5 1', 'r 0.6 1']);
});

test('an objectives study sets the rate models beside the simulated objectives, on the week as it is', () => {
  const spelt = (definition: StudyDefinition) =>
    studyCases(definition).map((one) => `${one.model} ${one.objective}`);
  expect(spelt({ kind: 'objectives', objective: 'tail' })).toEqual([
    'deterministic planned',
    'stochastic planned',
    'robust planned',
    'deterministic expected',
    'deterministic tail',
  ]);
  expect(spelt({ kind: 'objectives', model: 'unimodal' }).slice(0, 3)).toEqual([
    'deterministic planned',
    'unimodal planned',
    'deterministic expected',
  ]);
  expect(studyCases({ kind: 'objectives', confidence: 0.7 })[1]).toMatchObject({
    confidence: 0.7,
    refitProfiles: false,
  });
  expect(spelt({ kind: 'confidence', confidences: [0.6], objective: 'tail' })).toEqual([
    'stochastic tail',
    'robust tail',
  ]);
});

test('a bad definition is refused with every fault', () => {
  expect(() =>
    studyCases({ kind: 'workload', models: [], workloadFactors: [1, 0], confidences: [1] }),
  ).toThrow(
    /models is empty\nconfidences belongs.*\nworkloadFactors\[1\] must.*\nconfidences\[0\] must/,
  );
  const workloadFactors = Array.from({ length: 31 }, (_, n) => 1 + n / 100);
  expect(() => studyCases({ kind: 'workload', workloadFactors })).toThrow(
    '62 solves, above the limit',
  );
});

test('a case scales the work and refits written profiles, leaving the problem as it was', () => {
  const problem = smallTerminal();
  problem.calls[0].profiles = [{ cranes: [1, 3] }, { cranes: [1, 3, 2] }];
  problem.calls[1].pin = { cranes: [4, 2] };
  problem.calls[2].alongside = { berth: 'North', since: at(0), workRemaining: 40 };
  const before = structuredClone(problem);
  const callsAt = (factor: number, keepProfiles = false) => {
    const [one] = studyCases({
      kind: 'workload',
      model: 'deterministic',
      workloadFactors: [factor],
      keepProfiles,
    });
    return problemOfCase(problem, one).calls;
  };

  expect(callsAt(2)).toMatchObject([
    { workload: 200, profiles: [{ cranes: [1, 3, 2, 2] }] },
    { pin: { cranes: [4, 2, 2, 2, 2] } },
    { alongside: { workRemaining: 80 } },
  ]);
  expect(callsAt(0.25)[0].profiles).toMatchObject([{ cranes: [1] }]);
  expect(callsAt(2, true)[0].profiles).toEqual(before.calls[0].profiles);
  expect(problem).toEqual(before);
});

test('a point sets the planned cost beside the simulated one', () => {
  const problem = smallTerminal();
  const { stays, cost } = checkPlan(problem, { assignments: smallPlan().slice(1) });
  const schedule = { status: 'FEASIBLE', cost, lowerBound: 0, assignments: stays } as const;
  const point = studyPoint(problem, studyCases({ kind: 'models' })[0], schedule);
  expect(point).toMatchObject({ model: 'deterministic', cost: 20, served: 2, unscheduled: 1 });
  expect(point.withinProfile).toBeCloseTo(0.5, 1);
  expect(point.varies).toEqual({ craneRates: true, arrivals: false });
  expect(point.simulated.mean).toBeGreaterThan(point.cost);
});
