import { lastWords, truncate, wrap } from '../../src/chart/fit-text';

test('a name breaks at spaces, and its last line is cut', () => {
  expect(wrap('Ever Given', 200, 12, 2)).toEqual(['Ever Given']);
  expect(wrap('Ever Given', 45, 12, 2)).toEqual(['Ever', 'Given']);
  expect(wrap('Ever Given Again', 50, 12, 2)).toEqual(['Ever', 'Given…']);
});

test('a block too narrow for three letters gets no label', () => {
  expect(wrap('Aurora', 24, 12, 2)).toEqual([]);
});

test('a cut never splits a character', () => {
  expect(truncate('🚢🚢🚢🚢🚢🚢', 56, 12)).toBe('🚢🚢🚢…');
});

test('a name that must be shortened keeps the words that tell sister ships apart', () => {
  expect(lastWords('CMA CGM Marco Polo', 90, 12)).toBe('…Marco Polo');
  expect(lastWords('CMA CGM Marco Polo', 30, 12)).toBe('Polo');
  expect(lastWords('Aurora', 30, 12)).toBe('');
});

test('a numeral or a code alone never stands for a name', () => {
  expect(lastWords('MSC Mumbai VIII', 40, 12)).toBe('');
  expect(lastWords('MSC Bremen (MBRM)', 70, 12)).toBe('');
  expect(lastWords('MSC Mumbai VIII', 90, 12)).toBe('…Mumbai VIII');
});
