// Sets the places that a list states on a terminal's berths. A vessel that has berthed lies at its
// marks. One still to come prefers them, since someone's plan must not bind the next one.
import type { PreferredPlace } from '../../solver/problem';
import { stepOf } from '../../solver/rules/places';
import type { BerthOutline } from '../problem/places';
import { roundedMetres } from '../text/metres';
import { quote } from '../text/quote';
import { rowsText } from '../text/words';
import type { CallRow } from './call-row';
import type { Marks } from './marks';
import { berthNamed, progressAt } from './progress';

/** How a list numbers its bollards. */
export interface BollardOptions {
  /** Default: the berth's step. */
  bollardSpacing?: number;
  /** The number of the one at a berth's start. Default 1. */
  firstBollard?: number;
}

/** Spells an option as its user would type it. */
type Namer = (name: keyof BollardOptions) => string;

/** The length of a vessel's range of bollards, as a share of its own. */
const PLAUSIBLE_RANGE = { least: 0.6, most: 2 };

/** Metres. A vessel alongside may stick out past the berth's start. */
const MOST_OVERHANG = 50;

/** The rows with `call.preferred` and `progress.position`. What cannot be placed gets a warning. */
export function locateRows(
  rows: CallRow[],
  berths: BerthOutline[],
  bollards: BollardOptions,
  optionName: Namer,
): { rows: CallRow[]; warnings: string[] } {
  const locator = new Locator(rows, berths, bollards, optionName);
  const now = Date.now();
  return {
    rows: rows.map((row) => (row.isCancelled ? row : locator.located(row, now))),
    warnings: [...locator.remarks].map(([text, numbers]) => `${text}: ${rowsText(numbers)}.`),
  };
}

class Locator {
  readonly remarks = new Map<string, number[]>();
  private readonly continuous: BerthOutline[];
  /** The metres from one bollard to the next that the vessels' lengths suggest; NaN without ranges. */
  private readonly likelySpacing: number;

  constructor(
    rows: CallRow[],
    private readonly berths: BerthOutline[],
    private readonly bollards: BollardOptions,
    private readonly optionName: Namer,
  ) {
    this.continuous = berths.filter(({ continuous }) => continuous);
    const spacings = rows
      .flatMap(({ place, call: { vessel } }) =>
        [place?.marks, place?.preferredMarks].flatMap((marks) =>
          marks?.unit === 'bollard' && marks.to !== undefined && vessel.length
            ? vessel.length / (marks.to - marks.from)
            : [],
        ),
      )
      .sort((a, b) => a - b);
    this.likelySpacing = spacings[spacings.length >> 1] ?? NaN;
  }

  located(row: CallRow, now: number): CallRow {
    if (!row.place) return row;
    const { berth, marks, preferredBerth, preferredMarks, ...costs } = row.place;
    const listed = marks && this.place(row, berth ?? preferredBerth, marks);
    const { status } = progressAt(row.progress, now);
    const hasBerthed = status === 'BERTHED' || status === 'DEPARTED';
    const asked =
      (preferredBerth ?? preferredMarks) &&
      this.place(row, preferredBerth ?? berth, preferredMarks);

    // A preferred berth alone keeps the listed position, if that is along it.
    const planned = hasBerthed || listed?.position === undefined ? undefined : listed;
    const isAlong = asked && asked.position === undefined && asked.berth === planned?.berth;
    const preferred = asked && !isAlong ? asked : planned;
    return {
      ...row,
      call: preferred ? { ...row.call, preferred: { ...preferred, ...costs } } : row.call,
      progress: listed?.position === undefined ? row.progress : { ...row.progress, ...listed },
    };
  }

  /** Marks that name no berth are along the only continuous one. */
  private place(row: CallRow, written?: string, marks?: Marks): PreferredPlace | undefined {
    const remark = (text: string): undefined => {
      if (!this.remarks.has(text)) this.remarks.set(text, []);
      this.remarks.get(text)?.push(row.row);
    };
    const name = berthNamed(
      written,
      this.berths.map((one) => one.name),
    );
    let berth = this.berths.find((one) => one.name === name);
    if (marks && this.continuous.length === 0) {
      remark('Positions were not taken, since no berth is continuous');
      return berth && { berth: berth.name };
    }
    if (!berth && written !== undefined) {
      const strange = `${quote(written)} is no berth of the terminal`;
      if (this.berths.length > 1 || !marks) return remark(`${strange}, so no place was taken`);
      remark(`${strange}, and was taken to mean ${quote(this.berths[0].name)}`);
    }
    if (!berth && this.continuous.length > 1) {
      return remark('Positions were not taken, since they name none of the continuous berths');
    }
    berth ??= this.continuous[0];
    const position = marks && this.position(berth, marks, remark);
    return position === undefined ? { berth: berth.name } : { berth: berth.name, position };
  }

  private position(
    berth: BerthOutline,
    { unit, from }: Marks,
    remark: (text: string) => undefined,
  ): number | undefined {
    const name = quote(berth.name);
    if (!berth.continuous)
      return remark(`Positions were not taken, since ${name} is not continuous`);
    let position = from;
    if (unit === 'bollard') {
      const { bollardSpacing, firstBollard = 1 } = this.bollards;
      const spacing = bollardSpacing ?? stepOf(berth);
      const [spacingName, firstName] = [
        this.optionName('bollardSpacing'),
        this.optionName('firstBollard'),
      ];
      const range = spacing / this.likelySpacing;
      if (!bollardSpacing && (range < PLAUSIBLE_RANGE.least || range > PLAUSIBLE_RANGE.most)) {
        return remark(
          `Bollards were not taken, since the vessels' lengths put them about ${Math.round(this.likelySpacing)} m ` +
            `apart, and the step of ${name} is ${spacing} m. State their spacing with ${spacingName}`,
        );
      }
      if (!bollardSpacing || this.bollards.firstBollard === undefined) {
        remark(
          `Bollard ${firstBollard} was taken to stand at the start of ${name}, with one every ${spacing} m ` +
            `(see ${firstName} and ${spacingName})`,
        );
      }
      position = roundedMetres((from - firstBollard) * spacing);
    }
    if (position >= -MOST_OVERHANG && position < (berth.length ?? Infinity)) return position;
    return remark(
      `Positions were not taken, since they lie outside ${name}, which ends at ${berth.length} m`,
    );
  }
}
