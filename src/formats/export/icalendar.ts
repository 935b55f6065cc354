import { createHash } from 'node:crypto';
import { FixedOffsetZone } from 'luxon';
import { MINUTE } from '../../solver/rules/grid';
import { DAY } from '../cells/serial-date';
import { type Clock, seasonalOffsets } from '../cells/zones';
import { metreMarksText } from '../text/metres';
import { clockOf, localTime } from './local-time';
import type { PlanEntry, PlanSheet } from './plan-sheet';
import { stampText } from './standing';

// RFC 5545.
const LINE_BYTES = 75;

/** An event for each stay. A call keeps its UID from plan to plan, so a calendar moves its entry. */
export function planCalendar(sheet: PlanSheet): Buffer {
  const clock = clockOf(sheet.timeZone);
  const times = sheet.entries
    .flatMap(({ stay }) => (stay ? [stay.berthing, stay.departure] : []))
    .map((instant) => Date.parse(instant))
    .sort((a, b) => a - b);
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Quayplan//Berth plan//EN',
    `X-WR-CALNAME:${escaped(sheet.terminal)}`,
    `X-WR-CALDESC:${escaped(stampText(sheet))}`,
    ...zoneLines(clock, times.at(0) ?? Date.parse(sheet.madeAt), times.at(-1) ?? 0),
    ...sheet.entries.flatMap((entry) => eventLines(entry, sheet, clock)),
    'END:VCALENDAR',
  ];
  return Buffer.from(lines.map((line) => `${folded(line)}\r\n`).join(''));
}

function eventLines({ call, stay }: PlanEntry, sheet: PlanSheet, clock: Clock): string[] {
  if (!stay) return [];
  const moment = (name: string, instant: string): string => {
    const { wallClock, isRepeated } = localTime(instant, clock);
    // A local time in the repeated hour always means the first of the two.
    if (isRepeated) return `${name}:${compact(Date.parse(instant))}Z`;
    return `${name};TZID=${sheet.timeZone}:${compact(wallClock)}`;
  };
  const uid = createHash('sha256').update(JSON.stringify([sheet.terminalKey, call.reference]));
  const place = [stay.berth, metreMarksText(stay.position, call.vessel.length), sheet.terminal];
  const details = [
    `Call: ${call.reference}`,
    ...(call.vessel.imo ? [`IMO: ${call.vessel.imo}`] : []),
    ...(call.carrier ? [`Carrier: ${call.carrier}`] : []),
    `Cranes by slot: ${stay.cranes.join(' ')}`,
    `Plan: ${stampText(sheet)}`,
  ];
  return [
    'BEGIN:VEVENT',
    `UID:${uid.digest('hex').slice(0, 32)}@quayplan`,
    `DTSTAMP:${compact(Date.parse(sheet.madeAt))}Z`,
    moment('DTSTART', stay.berthing),
    moment('DTEND', stay.departure),
    `SUMMARY:${escaped(call.vessel.name)}`,
    `LOCATION:${escaped(place.filter(Boolean).join(', '))}`,
    `DESCRIPTION:${escaped(details.join('\n'))}`,
    `STATUS:${sheet.standing?.kind === 'PUBLISHED' ? 'CONFIRMED' : 'TENTATIVE'}`,
    'END:VEVENT',
  ];
}

/** The zone's offset before the plan, and each change up to its end. */
function zoneLines(clock: Clock, first: number, last: number): string[] {
  const start = Math.floor(first / DAY - 1) * DAY;
  const changes = [start];
  for (let day = start; day <= last; day += DAY) {
    if (clock.offset(day) === clock.offset(day + DAY)) continue;
    let time = day;
    while (clock.offset(time) === clock.offset(day)) time += 15 * MINUTE;
    changes.push(time);
  }
  const written = (offset: number): string =>
    FixedOffsetZone.instance(offset / MINUTE).formatOffset(0, 'techie');
  const observances = changes.flatMap((time) => {
    const [before, after] = [clock.offset(time - 1), clock.offset(time)];
    const kind = after > seasonalOffsets(clock.zone, time)[0] * MINUTE ? 'DAYLIGHT' : 'STANDARD';
    const offsets = [`TZOFFSETFROM:${written(before)}`, `TZOFFSETTO:${written(after)}`];
    return [`BEGIN:${kind}`, `DTSTART:${compact(time + before)}`, ...offsets, `END:${kind}`];
  });
  return ['BEGIN:VTIMEZONE', `TZID:${clock.zone.name}`, ...observances, 'END:VTIMEZONE'];
}

function compact(time: number): string {
  return new Date(time).toISOString().slice(0, 19).replace(/[-:]/g, '');
}

function escaped(text: string): string {
  return text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

function folded(line: string): string {
  let [text, bytes] = ['', 0];
  for (const letter of line) {
    const size = Buffer.byteLength(letter);
    if (bytes + size > LINE_BYTES) [text, bytes] = [`${text}\r\n `, 1];
    [text, bytes] = [text + letter, bytes + size];
  }
  return text;
}
