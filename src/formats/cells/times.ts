import { FixedOffsetZone, type Zone } from 'luxon';
import type { Column } from '../table/columns';
import { cellFault, type Notes, type RowFault } from '../table/notes';
import type { ReadOptions } from '../table/read-options';
import { isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { settledClockReader } from './clock-column';
import { settleDateOrder } from './date-order';
import { type CalendarDay, midnightOf, parseDateText } from './date-text';
import { DAY } from './serial-date';
import { isWordlike, zoneStatedIn, type ZoneStatement } from './stated-zones';
import { Clock, namedZone, seasonalOffsets } from './zones';

/** A date with its time, in one column or in two. */
export interface TimeColumns {
  date: Column;
  time?: Column;
  /** Names the zone of each row. */
  zone?: Column;
}

export interface TimeContext {
  options: ReadOptions;
  notes: Notes;
  rowNumbers: number[];
  /** The table's columns of dates, which may show the order of day and month. */
  peers: Column[];
  /** Filled in by the first column that is read, so that all of a table's dates agree on the year. */
  years: { of?: (day: CalendarDay) => number };
  /** What the table says of zones elsewhere than in these columns. */
  stated?: ZoneStatement;
  /** Tide tables mean `EST` all year; a line-up that says so means the port's clock. */
  abbreviations: 'literal' | 'colloquial';
}

export interface TimeReading {
  /** Two in the hour that the end of daylight saving repeats; none when blank or unreadable. */
  instants: number[];
  clock?: Clock;
  fault?: RowFault;
}

export function readTimes(columns: TimeColumns, context: TimeContext): TimeReading[] {
  const { date: column, time: timeColumn } = columns;
  const { options, notes, rowNumbers, peers } = context;
  const dates = column.cells.map(parseDateText);
  const order = options.dateOrder ?? settleDateOrder(column, dates, peers, notes);
  const days = dates.map((date) => date?.readings.fixed ?? date?.readings[order]);
  const yearOf = settleYears(column, days, context);
  const readClock = timeColumn && settledClockReader(timeColumn, options.hourFractions, notes);
  const clockFor = clocks(columns, context);
  // Spreadsheets and scripts drop the time from a date at midnight, in a column that has others.
  const timed = dates.filter((date) => date?.time).length;
  const omitsMidnight = timed > dates.filter((date) => date && !date.time).length;

  return column.cells.map((cell, at): TimeReading => {
    const fault = (message: string, { name, cells } = column): RowFault =>
      cellFault(rowNumbers[at], name, cells[at], message);
    if (isBlank(cell)) return { instants: [] };
    const [date, day] = [dates[at], days[at]];
    const midnight = day && midnightOf(day, yearOf(day));
    if (!date || midnight === undefined) return { instants: [], fault: fault('is not a date') };

    let { time } = date;
    if (timeColumn && !isBlank(timeColumn.cells[at])) {
      time = readClock?.(timeColumn.cells[at]) ?? parseDateText(timeColumn.cells[at])?.time;
      if (!time) return { instants: [], fault: fault('is not a time of day', timeColumn) };
    }
    if (!time && !timeColumn && (omitsMidnight || (date.isSerial && timed > 0))) {
      time = { millis: 0 };
      if (!date.isSerial)
        notes.warn(`Dates without a time in ${quote(column.name)} were read as midnight.`);
    }
    const wallClock = midnight + (time?.millis ?? 0);
    const clock = clockFor(time?.zone ?? String(columns.zone?.cells[at] ?? ''), wallClock);
    if (!clock) return { instants: [], fault: fault('has an unknown time zone', timeColumn) };
    const instants = clock.instantsAt(wallClock);
    if (instants.length === 0) {
      const skipped = fault(
        `does not exist in ${clock.zone.name}, whose clocks skip it`,
        timeColumn,
      );
      return { instants: [wallClock - clock.offset(wallClock - DAY)], clock, fault: skipped };
    }
    return { instants, clock, fault: time ? undefined : fault('has no time of day') };
  });
}

/**
 * The year of dates that state none. The option gives that of the table's first date, and a table
 * that runs between December and January, forwards or backwards, changes year there.
 */
function settleYears(
  column: Column,
  days: (CalendarDay | undefined)[],
  { options, notes, peers, years }: TimeContext,
): (day: CalendarDay) => number {
  if (days.every((day) => !day || day.year)) return () => 0;
  if (years.of) return years.of;
  if (options.year === undefined)
    notes.doubt('year', `The dates in ${quote(column.name)} state no year.`, []);
  const others = peers.flatMap(({ cells }) => cells.flatMap((cell) => parseDateText(cell) ?? []));
  const months = new Set(days.map((day) => day?.month));
  const hasDecember =
    months.has(12) ||
    others.some(({ readings }) =>
      Object.values(readings).every((day) => !day || (day.month === 12 && !day.year)),
    );
  const listed = days.flatMap((day) => day?.month ?? []);
  const [first] = listed;
  const isYearRound = months.has(6) && months.has(7);
  const isNewestFirst = listed.find((month) => month !== first) === ((first + 10) % 12) + 1;
  const spansWinter = hasDecember || listed.every((month) => month <= 3 || month >= 10);
  // The month in which the table's twelve months begin.
  const start = isYearRound ? first + Number(isNewestFirst) : spansWinter ? 7 : 1;
  const year = (options.year ?? 2000) - Number(first < start);
  return (years.of = ({ month }) => year + Number(month < start));
}

/** The clock for a cell, by the zone written in it, if any. Undefined for one that is unknown. */
function clocks(
  { date, time }: TimeColumns,
  context: TimeContext,
): (written: string, wallClock: number) => Clock | undefined {
  const headed = zoneStatedIn(time?.heading ?? '') ?? zoneStatedIn(date.heading);
  // A title can tell which local time a heading means, such as standard time all year.
  const isRefined = headed?.kind === 'local' && context.stated?.kind === 'standard';
  const ofColumn = isRefined ? context.stated : (headed ?? context.stated);
  const known = new Map<string, Clock | undefined>();
  return (written, wallClock) => {
    if (!known.has(written)) {
      const zone = written && /^[^a-z]/i.test(written) ? namedZone(written) : undefined;
      const stated = zone ? { kind: 'zone' as const, text: written, zone } : zoneStatedIn(written);
      const inCell: TimeContext = { ...context, abbreviations: 'literal' };
      const found = written
        ? stated && settleZone(stated, date, wallClock, inCell)
        : settleZone(ofColumn, date, wallClock, context);
      known.set(written, found && new Clock(found));
    }
    return known.get(written);
  };
}

function settleZone(
  stated: ZoneStatement | undefined,
  column: Column,
  wallClock: number,
  { options: { timeZone, localZone }, notes, abbreviations }: TimeContext,
): Zone {
  if (stated?.kind === 'zone') return stated.zone;
  const isLocal = stated && stated.kind !== 'unclear';
  const given = namedZone(timeZone ?? (isLocal ? localZone : undefined) ?? '');
  const usual = given ? seasonalOffsets(given, wallClock) : [];
  if (stated?.kind === 'abbreviation') {
    const shared = stated.offsets.find((offset) => usual.includes(offset));
    if (given && shared !== undefined && abbreviations === 'colloquial') {
      if (usual[0] !== usual[1])
        notes.warn(`"${stated.text}" was read as the clock time in ${given.name}.`);
      return given;
    }
    const offset = shared ?? (stated.offsets.length === 1 ? stated.offsets[0] : undefined);
    const isWord = given && abbreviations === 'colloquial' && isWordlike(stated.text);
    if (offset !== undefined && !isWord) {
      const zone = FixedOffsetZone.instance(offset);
      if (abbreviations === 'colloquial') notes.warn(`"${stated.text}" was read as ${zone.name}.`);
      return zone;
    }
    if (given) notes.warn(`Times marked "${stated.text}" were read in ${given.name}.`);
  }
  if (given && stated?.kind === 'local' && stated.winter) {
    if (stated.winter.includes(usual[0]) && usual[1] > usual[0]) return given;
    const cause = `follow the clocks of ${stated.text}, and ${given.name} does not`;
    notes.doubt('timeZone', `The times in ${quote(column.name)} ${cause}.`, []);
    return given;
  }
  if (given && stated?.kind === 'unclear') {
    notes.warn(
      `The file is unclear about its zone (${stated.text}), and was read in ${given.name}.`,
    );
  }
  if (given) return stated?.kind === 'standard' ? FixedOffsetZone.instance(usual[0]) : given;

  const cause = !stated
    ? 'state no time zone'
    : stated.kind === 'unclear'
      ? `could be in more than one zone, as the file speaks of ${stated.text}`
      : `are in ${stated.text}, which names no one time zone`;
  const choices = [...new Set([localZone ?? 'UTC', 'UTC'])];
  notes.doubt('timeZone', `The times in ${quote(column.name)} ${cause}.`, localZone ? choices : []);
  return FixedOffsetZone.utcInstance;
}

/** The clock to print times by: that of the zone given, so that they read as the user expects. */
export function displayClock({ timeZone, localZone }: ReadOptions): Clock | undefined {
  const zone = namedZone(localZone ?? timeZone ?? '');
  return zone && new Clock(zone);
}
