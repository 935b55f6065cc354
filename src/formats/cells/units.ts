import { words } from '../text/words';

export const LENGTH_UNITS = ['m', 'cm', 'mm', 'ft'] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

const METRES: Record<LengthUnit, number> = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };

const SPELLINGS: Record<LengthUnit, RegExp> = {
  m: /^(m|mts?|mtrs?|met(re|er|ro|ri)s?|metern|metric|mcd|м|米|メートル|미터)$/,
  cm: /^(cms?|[cz]entimet(re|er|ro|ri)s?|см|厘米|公分)$/,
  mm: /^(mm|mill?imet(re|er|ro|ri)s?|мм|毫米)$/,
  ft: /^(ft|fot|feet|foot|pieds?|pies|fuß|voet)$/,
};

export function unitOfWord(word: string): LengthUnit | undefined {
  return LENGTH_UNITS.find((unit) => SPELLINGS[unit].test(word));
}

/** The unit that a heading or a sentence names, if it names just one. */
export function unitIn(text: string): LengthUnit | undefined {
  const units = new Set(words(text).flatMap((word) => unitOfWord(word) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

/** A line such as "Datum: 2.1 m below mean sea level" states a figure, not the table's unit. */
export function statesFigure(line: string): boolean {
  return /\d ?(c?m|ft|feet|met)/i.test(line);
}

const OTHER_UNITS = /^(fathoms?|fm|fth?ms?|dm|decimet(re|er)s?|inch(es)?|yards?|yds?|km)$/;

/** A unit of length that is not read, such as fathoms. */
export function otherUnitIn(text: string): string | undefined {
  return words(text).find((word) => OTHER_UNITS.test(word)) ?? /[([](in)[)\]]/i.exec(text)?.[1];
}

/** To a tenth of a millimetre, which is exact for tenths of a foot but for the last digit. */
export function toMetres(value: number, unit: LengthUnit): number {
  return Math.round(value * METRES[unit] * 1e4) / 1e4 + 0; // + 0 turns -0 into 0
}
