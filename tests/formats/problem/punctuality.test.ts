import { carrierWarnings, parseProblem } from '../../../src/formats/problem';
import { at, smallTerminal } from '../../solver/small-terminal';
import { refusalOf } from '../saving';
import { changeAt } from './change-at';

const rows = () => [
  { daysAhead: 0, onTime: 1, meanLateHours: 0 },
  { daysAhead: 2.5, onTime: 0.6, meanLateHours: 9 },
];

function problem() {
  const plain = smallTerminal();
  plain.calls[0].punctuality = rows();
  plain.calls[1].punctuality = [];
  const carrierPunctuality = ['MSC', 'ONE'].map((carrier) => ({ carrier, punctuality: rows() }));
  const stated = { punctuality: rows(), carrierPunctuality, graceMinutes: 0 };
  return { ...plain, asOf: at(-48), terminal: { ...plain.terminal, ...stated } };
}

test('punctuality, the grace and asOf come back as they were written', () => {
  expect(parseProblem(problem())).toStrictEqual(problem());
});

test('a carrier without a call gets a warning, with the one that may be meant', () => {
  const stated = problem();
  stated.calls[0].carrier = 'msc';
  expect(carrierWarnings(stated)).toEqual([
    'No call has the carrier "MSC", so its punctuality is not used; did you mean "msc"?',
    'No call has the carrier "ONE", so its punctuality is not used.',
  ]);
  stated.calls[1].carrier = 'MSC';
  stated.calls[2].carrier = 'ONE';
  expect(carrierWarnings(stated)).toEqual([]);
});

const ROW = 'terminal.punctuality.1';
const CARRIER = 'terminal.carrierPunctuality.1';

test.each<[string, unknown, string]>([
  [`${ROW}.daysAhead`, 0, 'must be more than in the row before (0): 0'],
  [`${ROW}.daysAhead`, 366, 'must be at most 365: 366'],
  [`${ROW}.onTime`, 60, 'must be at most 1: 60'],
  [`${ROW}.onTime`, undefined, 'is missing'],
  [`${ROW}.meanLateHours`, 0, 'must be more than 0, unless every ship is on time'],
  [`${ROW}.meanLateHours`, 169, 'must be at most 168: 169'],
  [`${CARRIER}.carrier`, 'MSC', 'repeats the carrier of entry 0: "MSC"'],
  [`${CARRIER}.punctuality.0.daysAhead`, -1, 'must be at least 0: -1'],
  ['calls.0.punctuality.1.meanLateHours', -1, 'must be at least 0: -1'],
  ['terminal.graceMinutes', 10_081, 'must be at most 10080: 10081'],
  ['asOf', '2030-01-01T00:00', 'has no UTC offset: "2030-01-01T00:00"'],
  [
    'terminal.punctuality',
    Array.from({ length: 31 }, (_, daysAhead) => ({ ...rows()[1], daysAhead })),
    'has more than 30 entries',
  ],
])('a bad %s is refused by its path', (path, value, message) => {
  const { faults } = refusalOf(() => parseProblem(changeAt(path, value, problem())));
  expect(faults).toEqual([{ path: path.replace(/\.(\d+)/g, '[$1]'), message }]);
});
