import { type Quantity, readNumbers } from '../cells/numbers';
import {
  LENGTH_UNITS,
  type LengthUnit,
  otherUnitIn,
  statesFigure,
  toMetres,
  unitIn,
} from '../cells/units';
import type { Column } from '../table/columns';
import type { Notes } from '../table/notes';
import type { ReadOptions } from '../table/read-options';
import { quote } from '../text/quote';
import { looksLikeMarker } from './false-readings';

/** Metres. The world's largest tides, in the Bay of Fundy, reach about 17. */
export const HIGHEST_TIDE = 20;

/** Heights in metres: undefined where there is no reading, and NaN for what is no number. `markers` are those that may stand for "no value". */
export function readHeights(
  column: Column,
  linesAround: string[],
  options: ReadOptions,
  notes: Notes,
): { heights: (number | undefined)[]; markers: boolean[]; unit?: LengthUnit } {
  const other = otherUnitIn(column.heading);
  const stated = unitIn(column.heading) ?? (other ? undefined : unitStatedAround(linesAround));
  const unit = stated ?? options.unit;
  if (stated && options.unit && stated !== options.unit) {
    notes.warn(
      `The file gives its heights in ${stated}, so they were not read as ${options.unit}.`,
    );
  }
  const isPlausible = (height: Quantity): boolean =>
    Math.abs(toMetres(height.value, height.unit ?? unit ?? 'm')) <= HIGHEST_TIDE;
  const numbers = readNumbers(column, { options, notes, peers: [], isPlausible });
  const markers = numbers.map((height) => !!height && looksLikeMarker(height.value));
  const read = numbers.filter(
    (height, at): height is Quantity => Number.isFinite(height?.value) && !markers[at],
  );
  const name = quote(column.name);
  if (!unit && read.some((height) => !height.unit)) {
    const cause = other ? `are in ${other}, a unit that is not read` : 'state no unit';
    notes.doubt('unit', `The heights in ${name} ${cause}.`, LENGTH_UNITS);
  } else if (!stated && read.filter(isPlausible).length < read.length / 2) {
    notes.doubt(
      'unit',
      `The heights in ${name} are too large for a tide in ${unit}.`,
      LENGTH_UNITS,
    );
  }
  const heights = numbers.map(
    (height) => height && toMetres(height.value, height.unit ?? unit ?? 'm'),
  );
  return { heights, markers, unit: unit ?? read[0]?.unit };
}

function unitStatedAround(lines: string[]): LengthUnit | undefined {
  const about =
    /\bunit|unidad|einheit|eenheid|height|level|altura|hauteur|h[öo]he|hoogte|altezz|潮位|潮高|조위|単位|단위|单位|單位|\b(in|en) (met|mèt|feet|cent|cm\b)/i;
  const told = lines.filter((line) => about.test(line) && !statesFigure(line));
  if (told.some((line) => /^\W*units?\W+english\W*$/i.test(line))) return 'ft';
  const units = new Set(told.flatMap((line) => unitIn(line) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

/** Heights are taken as above chart datum, so any other that the file names deserves a word. */
export function datumStatedIn(lines: string[]): string | undefined {
  const datums =
    /\b(MLLW|MLW|MSL|MTL|MHHW|MHW|NAVD ?(88)?|NGVD ?(29)?|STND|IGLD|NAP|ODN|AHD|NHN|PNP|CGVD ?\d*|LAT|CD|chart datum|mean sea level)\b/;
  const named = lines.map((line) => datums.exec(line.replaceAll('_', ' '))?.[0]).find(Boolean);
  return named && !/^(CD|chart datum)$/.test(named) ? named.trim() : undefined;
}
