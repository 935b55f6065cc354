import type { Transaction } from '../../db/client';
import { parseInput, spanRule } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import type { Call, Terminal } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { Channel, departureDraftOf } from '../../solver/rules/tide';
import { terminalFigures } from '../storage/to-problem';
import { LAST_INSTANT, readingsAround, tideReading } from './tide';

const LONGEST_DAYS = 366;
const LONGEST = LONGEST_DAYS * 24 * HOUR;
const AFTER_ETD = 48 * HOUR;

export interface Stretch {
  from: Date;
  to: Date;
}

export interface WindowRequest extends Stretch {
  call: Pick<Call, 'arrivalDraft' | 'departureDraft'> & { terminalId: string };
}

export interface CallWindows {
  arrival: Stretch[];
  departure: Stretch[];
}

export function assertReadable({ from, to }: Stretch): void {
  parseInput(spanRule, { from, to });
  if (+to - +from <= LONGEST) return;
  const message = `is over the limit of ${LONGEST_DAYS} days after from: "${to.toJSON()}"`;
  throw new InputError([{ path: 'to', message }], 'LIMIT_EXCEEDED');
}

export function windowStretch(
  { eta, etd }: Pick<Call, 'eta' | 'etd'>,
  given: { from?: Date | null; to?: Date | null },
): Stretch {
  const from = given.from ?? new Date(eta);
  const usual = Math.min(
    Math.max(Date.parse(etd), +from) + AFTER_ETD,
    +from + LONGEST,
    LAST_INSTANT,
  );
  const stretch = { from, to: given.to ?? new Date(usual) };
  if (given.to) assertReadable(stretch);
  return stretch;
}

/** Each request's windows, from one read of the tide that they span. */
export async function tideWindows(
  db: Transaction,
  requests: readonly WindowRequest[],
): Promise<CallWindows[]> {
  const from = requests.reduce(
    (first, { from }) => (from < first ? from : first),
    requests[0].from,
  );
  const to = requests.reduce((last, { to }) => (to > last ? to : last), requests[0].to);
  const rows = await db.terminal.findMany({
    where: { id: { in: [...new Set(requests.map(({ call }) => call.terminalId))] } },
    include: { tideReadings: { where: readingsAround(from, to), omit: { terminalId: true } } },
  });
  const channels = new Map(
    rows.map((row) => {
      const tide: Terminal['tide'] = row.tideReadings.map(tideReading);
      return [row.id, new Channel({ ...terminalFigures(row), tide })];
    }),
  );
  return requests.map(({ call, from, to }) => {
    const windows = (draft: number | undefined): Stretch[] =>
      (channels.get(call.terminalId)?.windows(draft, +from, +to) ?? []).map((window) => {
        return { from: new Date(window.from), to: new Date(window.to) };
      });
    return { arrival: windows(call.arrivalDraft), departure: windows(departureDraftOf(call)) };
  });
}

/** Joins cycles, in order of time, into the stretches that readings cover without a gap. */
export function coverage(cycles: Stretch[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { from, to } of cycles) {
    const last = stretches.at(-1);
    if (last && +last.to === +from) last.to = to;
    else stretches.push({ from, to });
  }
  return stretches;
}

/** Each cycle's readings, from one statement. */
export async function readingsOf(
  db: Transaction,
  cycles: readonly (Stretch & { terminalId: string })[],
): Promise<{ time: Date; height: number }[][]> {
  const column = <T>(pick: (cycle: (typeof cycles)[number]) => T): T[] => cycles.map(pick);
  const rows = await db.$queryRaw<{ cycle: number; time: Date; height: number }[]>`
    SELECT cycle.number::int AS cycle, time, height
    FROM unnest(
      ${column(({ terminalId }) => terminalId)}::text[],
      ${column(({ from }) => from.toJSON())}::timestamptz[],
      ${column(({ to }) => to.toJSON())}::timestamptz[]
    ) WITH ORDINALITY AS cycle (terminal, first, last, number)
    JOIN "TideReading" ON "terminalId" = terminal AND time BETWEEN first AND last
    ORDER BY time`;
  const readings = cycles.map((): typeof rows => []);
  for (const row of rows) readings[row.cycle - 1].push(row);
  return readings;
}
