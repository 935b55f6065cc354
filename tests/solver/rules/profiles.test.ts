import { craneRangeOf } from '../../../src/solver/rules/cranes';
import { generatedProfiles, inSlotsOf } from '../../../src/solver/rules/profiles';
import { smallCall, smallTerminal } from '../small-terminal';

test('generated profiles spread the work evenly, larger first and last, never below the minimum', () => {
  expect(generatedProfiles(7, { min: 2, max: 4 }, 24)).toEqual([
    [4, 3],
    [3, 4],
    [3, 2, 2],
    [2, 2, 3],
    [2, 2, 2, 2],
  ]);
});

test.each([
  [{ vessel: { name: 'V', length: 149 } }, { min: 1, max: 2 }],
  [{ vessel: { name: 'V', length: 30 } }, { min: 1, max: 1 }],
  [{ vessel: { name: 'V', length: 400 } }, { min: 2, max: 4 }],
  [{ vessel: { name: 'V' } }, { min: 2, max: 4 }],
  [
    { vessel: { name: 'V', length: 60 }, minCranes: 3 },
    { min: 3, max: 3 },
  ],
])('at four cranes, %j works with %j', (fields, range) => {
  expect(craneRangeOf(smallCall('A', fields), smallTerminal().terminal)).toEqual(range);
});

test('a profile keeps its hours in slots of another length, or does not divide', () => {
  expect(inSlotsOf([3, 2], 60, 30)).toEqual([3, 3, 2, 2]);
  expect(inSlotsOf([3, 3, 2, 2], 30, 60)).toEqual([3, 2]);
  expect(inSlotsOf([3, 2], 30, 60)).toBeUndefined();
  expect(inSlotsOf([3, 3, 3], 30, 60)).toBeUndefined();
});
