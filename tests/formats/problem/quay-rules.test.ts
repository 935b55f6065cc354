import { parsePlan, parseProblem } from '../../../src/formats/problem';
import { refusalOf } from '../saving';
import { changeAt } from './change-at';

const night = { from: '2026-03-02T23:00:00+01:00', to: '2026-03-03T05:00:00+01:00' };
const since = '2026-03-01T20:00:00+01:00';

const problem = (): any => ({
  format: 'quayplan-problem/1',
  horizon: { start: '2026-03-02T00:00:00+01:00', end: '2026-03-09T00:00:00+01:00' },
  terminal: {
    name: 'Muelle Sur',
    timeZone: 'Europe/Madrid',
    craneRate: { mean: 30 },
    craneUse: 'flexible',
    movementBans: [{ ...night, repeats: 'daily', until: '2026-04-01T00:00:00Z', minLength: 300 }],
    movementLimits: [{ moves: 2, minutes: 90, minLength: 200 }],
    berths: [
      {
        name: 'Quay',
        length: 900,
        continuous: { step: 15, gap: 20 },
        shallows: [{ fromMetre: 700, toMetre: 900, depth: 11 }],
        closures: [{ ...night, repeats: 'weekly', fromMetre: 0, toMetre: 100 }],
      },
      { name: 'Pier', length: 200 },
    ],
    cranes: [
      {
        name: 'QC1',
        outages: [{ ...night, repeats: 'daily' }],
        reach: [{ berth: 'Quay', toMetre: 500 }, { berth: 'Pier' }],
      },
    ],
  },
  calls: [
    {
      reference: 'A',
      vessel: { name: 'Aurora', length: 250 },
      eta: '2026-03-02T08:00:00+01:00',
      etd: '2026-03-02T20:00:00+01:00',
      workload: 600,
      waitingCost: 100,
      delayCost: 200,
      preferred: { berth: 'Quay', position: 120, costPerMetre: 2, otherBerthCost: 500 },
      pin: { berth: 'Quay', position: 45 },
    },
  ],
  replan: {
    now: since,
    published: [
      { call: 'A', berth: 'Quay', position: 45, berthing: since, cranes: [1], departure: night.to },
    ],
  },
});

const QUAY = 'terminal.berths.0';
const BAN = 'terminal.movementBans.0';
const REACH = 'terminal.cranes.0.reach';

test('every rule of a real quay comes back as it was written', () => {
  expect(parseProblem(problem())).toStrictEqual(problem());
});

test.each<[string, unknown, string, string?]>([
  ['terminal.craneUse', 'free', 'must be "profiles" or "flexible": "free"'],
  [`${QUAY}.length`, undefined, 'is missing, and a continuous berth needs it'],
  [`${QUAY}.continuous.step`, 0, 'must be at least 0.1: 0'],
  [`${QUAY}.continuous.gap`, -1, 'must be at least 0: -1'],
  [`${QUAY}.shallows.0.toMetre`, 901, 'is outside berth "Quay", which ends at 900 m: 901'],
  [`${QUAY}.shallows.0.toMetre`, 700, 'is not above fromMetre (700): 700'],
  [`${QUAY}.shallows.0.fromMetre`, -5, 'must be at least 0: -5'],
  [`${QUAY}.shallows.0.depth`, undefined, 'is missing'],
  [`${QUAY}.shallows`, Array(101).fill({ fromMetre: 0, toMetre: 1, depth: 9 }), 'more than 100'],
  [`${QUAY}.closures.0.toMetre`, 950, 'is outside berth "Quay"'],
  [`${QUAY}.closures.0.fromMetre`, 200, 'is not above fromMetre', `${QUAY}.closures.0.toMetre`],
  [`${QUAY}.closures.0`, { ...night, fromMetre: 900 }, 'outside', `${QUAY}.closures.0.fromMetre`],
  [`${REACH}.0.berth`, 'Quai', 'is not a berth of the terminal: "Quai"; did you mean "Quay"?'],
  [`${REACH}.1.toMetre`, 300, 'is outside berth "Pier", which ends at 200 m: 300'],
  [`${REACH}.0.toMetre`, 0, 'must be more than 0: 0'],
  [REACH, [], 'is empty; leave it out to reach every berth'],
  [REACH, Array(201).fill({ berth: 'Pier' }), 'has more than 200 entries'],
  [`${BAN}.to`, '2026-03-03T23:01:00+01:00', 'repeats onto itself: "daily"', `${BAN}.repeats`],
  [`${BAN}.repeats`, 'monthly', 'must be "daily" or "weekly"'],
  [`${BAN}.repeats`, undefined, 'needs repeats', `${BAN}.until`],
  [`${BAN}.until`, night.from, 'is not after from'],
  [`${QUAY}.closures.0.to`, '2026-03-10T00:00:00Z', '168 hours', `${QUAY}.closures.0.repeats`],
  ['terminal.cranes.0.outages.0.until', since, 'is not after from'],
  ['terminal.movementBans', Array(10_001).fill(night), 'has more than 10000 entries'],
  ['terminal.movementLimits', Array(21).fill({ moves: 1 }), 'has more than 20 entries'],
  ['terminal.movementLimits.0.moves', 0, 'must be at least 1: 0'],
  ['terminal.movementLimits.0.minutes', 0, 'must be more than 0: 0'],
  ['calls.0.preferred.berth', 'Mole', 'is not a berth of the terminal: "Mole"'],
  ['calls.0.preferred.costPerMetre', -1, 'must be at least 0: -1'],
  ['calls.0.pin.position', 50, 'is not on a bollard of berth "Quay", which has one every 15 m: 50'],
  ['calls.0.pin.position', 900, 'is outside berth "Quay"'],
  ['calls.0.pin.berth', undefined, 'needs pin.berth', 'calls.0.pin.position'],
  ['calls.0.pin.berth', 'Pier', 'berth "Pier" is not continuous', 'calls.0.pin.position'],
  ['calls.0.alongside', { berth: 'Quay', since }, 'is missing', 'calls.0.alongside.position'],
  [
    'calls.0.alongside',
    { berth: 'Pier', position: 0, since },
    'is not continuous',
    'calls.0.alongside.position',
  ],
])('%s is refused by path (%#)', (...[path, value, message, faulty = path]) => {
  const { faults } = refusalOf(() => parseProblem(changeAt(path, value, problem())));
  expect(faults).toEqual([
    { path: faulty.replace(/\.(\d+)/g, '[$1]'), message: expect.stringContaining(message) },
  ]);
});

test('a vessel alongside at a continuous berth needs a length', () => {
  const lying = changeAt('calls.0.alongside', { berth: 'Quay', position: 7, since }, problem());
  const { faults } = refusalOf(() => parseProblem(changeAt('calls.0.vessel.length', null, lying)));
  expect(faults.map(({ path }) => path)).toEqual(['calls[0].vessel.length']);
});

test.each<[string, unknown]>([
  [`${QUAY}.continuous`, {}],
  [`${BAN}.to`, '2026-03-03T23:00:00+01:00'],
  ['calls.0.preferred.position', 2000],
  ['calls.0.preferred', { berth: 'Pier', position: 10 }],
  ['calls.0.alongside', { berth: 'Quay', position: -12.5, since }],
  ['terminal.berths.1.shallows', [{ fromMetre: 0, toMetre: 50, depth: 9 }]],
])('%s = %j is allowed', (path, value) => {
  const allowed = changeAt(path, value, changeAt('calls.0.pin.position', 30, problem()));
  expect(parseProblem(allowed)).toStrictEqual(allowed);
});

test('a plan keeps its positions and the costs of its places', () => {
  const stay = { call: 'A', berth: 'Quay', position: 45, berthing: since, cranes: [1] };
  const plan = { placeCost: 150, assignments: [{ ...stay, placeCost: 150 }] };
  expect(parsePlan(plan)).toEqual(plan);
});
