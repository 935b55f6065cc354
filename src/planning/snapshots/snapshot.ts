import type { Prisma, Terminal as TerminalRow, Transaction } from '../../db/client';
import { parseInput, slotMinutesRule } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { Horizon, Problem, Profile } from '../../solver/problem';
import { formatInstant, MINUTE } from '../../solver/rules/grid';
import { SERVICE } from '../access/caller';
import {
  type Content,
  coversCalls,
  firstHour,
  fittingEnd,
  type Period,
  wholeHour,
} from './horizon';
import { lockTerminal } from '../storage/lock';
import {
  berthInclude,
  berthRecord,
  type BerthRecord,
  callInclude,
  callRecord,
  type CallRecord,
  craneInclude,
  craneRecord,
  type CraneRecord,
  profileInclude,
  profileRecord,
} from '../storage/records';
import { loadTide } from '../tides/tide';
import {
  problemBerth,
  problemCall,
  problemCrane,
  problemProfile,
  terminalFigures,
} from '../storage/to-problem';

interface SnapshotOptions extends RateOptions {
  from?: Date | null;
  /** Calls expected at or after this are not taken. */
  to?: Date | null;
  slotMinutes?: number | null;
  /** For a re-plan: the default horizon leaves room for the work after this. */
  now?: Date | null;
  /** A default start lies a whole number of slots from this. Default: the imported start. */
  gridFrom?: Date;
  /** Changes the problem before the horizon is fitted and the tide is added. */
  amend?: (content: Content) => Content;
}

export interface Snapshot {
  problem: Problem;
  revision: number;
  calls: CallRecord[];
  berths: BerthRecord[];
  cranes: CraneRecord[];
}

export const equipmentSelect = {
  berths: { include: berthInclude, orderBy: { position: 'asc' } },
  cranes: { include: craneInclude, orderBy: { position: 'asc' } },
  profiles: { where: { callId: null }, include: profileInclude, orderBy: { id: 'asc' } },
} satisfies Prisma.TerminalSelect;

/** The calls that a solve takes. */
export function openCalls(to?: Date | null): Prisma.CallWhereInput {
  return { OR: [{ status: 'BERTHED' }, { status: 'EXPECTED', eta: { lt: to ?? undefined } }] };
}

/** A stored terminal and its open calls as a problem, all as of one revision. */
export async function snapshotTerminal(
  tx: Transaction,
  terminalId: string,
  options: SnapshotOptions = {},
): Promise<Snapshot> {
  const row = await lockTerminal(tx, SERVICE, terminalId);
  const stored = await tx.terminal.findUniqueOrThrow({
    where: { id: terminalId },
    select: {
      ...equipmentSelect,
      calls: { where: openCalls(options.to), include: callInclude, orderBy: { id: 'asc' } },
    },
  });
  const berths = stored.berths.map(berthRecord);
  const cranes = stored.cranes.map(craneRecord);
  const calls = stored.calls.map(callRecord);
  const profiles: Profile[] = stored.profiles.map(profileRecord).map(problemProfile);
  const { amend = (content) => content } = options;
  const content = amend({
    terminal: {
      ...terminalFigures(row),
      berths: berths.map(problemBerth),
      cranes: cranes.map(problemCrane),
      ...(profiles.length > 0 && { profiles }),
    },
    calls: calls.map(problemCall),
  });
  const horizon = horizonFor(row, content, options);
  const tide = await loadTide(tx, terminalId, new Date(horizon.start), new Date(horizon.end));
  const problem: Problem = {
    format: 'quayplan-problem/1',
    ...(row.problemName !== null && { name: row.problemName }),
    horizon,
    terminal: { ...content.terminal, ...(tide.length > 0 && { tide }) },
    calls: content.calls,
  };
  return { problem, revision: row.revision, calls, berths, cranes };
}

export function importedPeriod({ horizonStart, horizonEnd }: TerminalRow): Period | undefined {
  if (!horizonStart || !horizonEnd) return undefined;
  return { start: horizonStart.getTime(), end: horizonEnd.getTime() };
}

/**
 * An imported horizon that covers the calls is kept, so that a file plans as it does on its own.
 * Once anything has changed, its end moves out if the calls need the room.
 */
function horizonFor(row: TerminalRow, content: Content, options: SnapshotOptions): Horizon {
  const slotMinutes = parseInput(
    slotMinutesRule,
    options.slotMinutes ?? row.slotMinutes,
    'slotMinutes',
  );
  const now = options.now?.getTime();
  const imported = importedPeriod(row);
  const kept =
    imported && coversCalls(imported, content.calls) && (now ?? -Infinity) < imported.end
      ? imported
      : undefined;
  const fallback = options.to ? options.to.getTime() - 1 : row.createdAt.getTime();
  const earliest =
    kept?.start ??
    Math.max(
      firstHour(content) ?? wholeHour(now ?? fallback, row.timeZone),
      now === undefined ? -Infinity : wholeHour(now, row.timeZone),
    );
  // Pins and promises lie on the boundaries of an earlier grid, which must stay boundaries.
  const origin = options.gridFrom?.getTime() ?? imported?.start ?? earliest;
  const slot = slotMinutes * MINUTE;
  const start = options.from?.getTime() ?? origin + Math.floor((earliest - origin) / slot) * slot;
  const untouched = row.revision === 0 && !options.amend;
  const workStart = Math.max(start, now ?? start);
  const end =
    options.to?.getTime() ??
    (kept && untouched && workStart <= kept.start
      ? kept.end
      : Math.max(kept?.end ?? start, fittingEnd(content, workStart, options)));
  const [from, to] = [start, end].map((time) => formatInstant(time, row.timeZone));
  if (end <= start) {
    throw new InputError([{ path: 'to', message: `is not after the start (${from}): "${to}"` }]);
  }
  return { start: from, end: to, slotMinutes };
}
