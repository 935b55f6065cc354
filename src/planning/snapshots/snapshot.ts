// Turns a stored terminal into the problem that a solve is given.
import type { Prisma, Schedule, Terminal as TerminalRow, Transaction } from '../../db/client';
import { parseInput, slotMinutesRule } from '../../formats/problem';
import type { RateOptions } from '../../solver/options';
import type { Problem, Terminal } from '../../solver/problem';
import { formatLocal, Grid, MINUTE } from '../../solver/rules/grid';
import { Channel } from '../../solver/rules/tide';
import { SERVICE } from '../access/caller';
import { currentPublications } from '../publishing/current-publications';
import type { BerthUse } from '../quay-state/berth-uses';
import { believedAt, openAt, type Viewpoint, viewpointOf } from '../quay-state/doubts';
import { type QuayState, quayStateOf } from '../quay-state/quay-state';
import { LONGEST_TIDE_WAIT } from '../quay-state/work-left';
import { isPublishable, readPlan } from '../schedules/stored-schedule';
import { present, withInstants } from '../storage/fields';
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
  downtimeRecord,
  type DowntimeRecord,
  inOrderOfEntry,
  profileInclude,
  profileRecord,
} from '../storage/records';
import {
  problemBan,
  problemBerth,
  problemCrane,
  problemProfile,
  terminalFigures,
} from '../storage/to-problem';
import { doubtfulTide, loadTide, tideWithin } from '../tides/tide';
import { type Content, horizonFor, wholeHour } from './horizon';
import { asOfFor, reachOf, statesPunctuality } from './late-ships';
import { chooseBoundaries } from './slot-boundaries';

export interface SnapshotOptions extends RateOptions {
  from?: Date | null;
  /** Calls expected at or after this are not taken. */
  to?: Date | null;
  /** As `to`, but the horizon runs on until the calls that are taken can leave. */
  callsBefore?: Date;
  /** A default horizon ends no earlier than this. */
  leastEnd?: Date;
  slotMinutes?: number | null;
  /** Makes it the snapshot of a re-plan, with the quay as it is at this time. */
  now?: Date | null;
  /** The schedule that a re-plan starts from. */
  baseline?: Schedule;
  /** References of calls whose pins must fit the slots, where for other pins the slots are fitted. */
  unprovenPins?: string[];
  /** Changes the problem before the horizon is fitted and the tide is added. */
  amend?: (content: Content) => Content;
  /** The plan will be chosen by simulations, which run on past the horizon. */
  isSimulated?: boolean;
  /** The time of the solve, from which ETAs lie ahead unless there is a `now`. Default: the clock. */
  clock?: Date;
}

export interface Snapshot {
  problem: Problem;
  revision: number;
  /** When its tide ends, in epoch milliseconds: with the horizon, or later for simulations. */
  reach: number;
  /** As they are stored, whatever `quay` assumes of them. */
  calls: CallRecord[];
  berths: BerthRecord[];
  cranes: CraneRecord[];
  movementBans: DowntimeRecord[];
  quay: QuayState;
  /** What was assumed, and where the problem differs from what was asked for. */
  warnings: string[];
}

export const equipmentSelect = {
  berths: { include: berthInclude, orderBy: { position: 'asc' } },
  cranes: { include: craneInclude, orderBy: { position: 'asc' } },
  movementBans: inOrderOfEntry,
  profiles: { where: { callId: null }, include: profileInclude, orderBy: { id: 'asc' } },
} satisfies Prisma.TerminalSelect;

type TerminalWithEquipment = Prisma.TerminalGetPayload<{ include: typeof equipmentSelect }>;

/** A stored terminal as a problem has it, without the tide, and the records of its berths, cranes and bans. */
export function equipmentOf(
  row: TerminalWithEquipment,
): Pick<Snapshot, 'berths' | 'cranes' | 'movementBans'> & { terminal: Terminal } {
  const [berths, cranes] = [row.berths.map(berthRecord), row.cranes.map(craneRecord)];
  const profiles = row.profiles.map(profileRecord).map(problemProfile);
  const movementBans = row.movementBans.map(downtimeRecord);
  const terminal = {
    ...terminalFigures(row),
    berths: berths.map(problemBerth),
    cranes: cranes.map(problemCrane),
    ...(profiles.length > 0 && { profiles }),
    ...(movementBans.length > 0 && { movementBans: movementBans.map(problemBan) }),
  };
  return { terminal, berths, cranes, movementBans };
}

/** The calls that are recorded as open, as far as they come before `to`. */
export function openCalls(to?: Date | null): Prisma.CallWhereInput {
  return { OR: [{ status: 'BERTHED' }, { status: 'EXPECTED', eta: { lt: to ?? undefined } }] };
}

/** A stored terminal and its open calls as a problem, all as of one revision. */
export async function snapshotTerminal(
  tx: Transaction,
  terminalId: string,
  options: SnapshotOptions = {},
): Promise<Snapshot> {
  return readSnapshot(tx, await lockTerminal(tx, SERVICE, terminalId), options);
}

/** As `snapshotTerminal` without the lock, for a reader that a change made meanwhile cannot harm. */
export async function readSnapshot(
  db: Transaction,
  row: TerminalRow,
  options: SnapshotOptions,
): Promise<Snapshot> {
  const { from, baseline, amend = (content) => content } = options;
  const to = options.to ?? options.callsBefore;
  const view = viewpointOf(row, options.now, from);
  const stored = await db.terminal.findUniqueOrThrow({
    where: { id: row.id },
    include: {
      ...equipmentSelect,
      calls: {
        where: {
          ...openAt(view.now),
          ...(to && { NOT: { status: 'EXPECTED', eta: { gte: to } } }),
        },
        include: callInclude,
        orderBy: { id: 'asc' },
      },
    },
  });
  const { terminal, berths, cranes, movementBans } = equipmentOf(stored);
  const calls = stored.calls.map(callRecord).filter((call) => {
    return (
      believedAt(call, view.now).status !== 'EXPECTED' || Date.parse(call.eta) < +(to ?? Infinity)
    );
  });

  const published = (await currentPublications(db, [row.id])).at(0)?.schedule;
  const { grid, start, warnings } = slotsFor(row, calls, view, {
    ...options,
    earlier: baseline ?? published,
  });
  // A terminal that never publishes works to the draft that it re-plans from.
  const inForce = published ?? (baseline && isPublishable(baseline) ? baseline : undefined);
  const alongside = calls.filter(({ actualBerthing }) => actualBerthing);
  const now = new Date(view.now);
  const pastTide =
    options.now && alongside.length > 0
      ? await loadTide(db, row.id, new Date(view.now - LONGEST_TIDE_WAIT), now)
      : [];
  const quay = quayStateOf({
    ...view,
    isReplan: Boolean(options.now),
    opening: Math.max(grid.time(grid.ceil(view.now)), start ?? -Infinity),
    grid,
    terminal,
    channel: new Channel({ ...terminal, tide: pastTide }),
    calls,
    departed: await readDeparted(db, row, alongside, now),
    planInForce: inForce && (await readPlan(db, inForce)),
    berthNames: new Map(berths.map(({ id, name }) => [id, name])),
  });
  for (const { berth: name, ...buffer } of quay.buffers) {
    const berth = terminal.berths.find((each) => each.name === name);
    if (berth) berth.closures = [...(berth.closures ?? []), buffer];
  }

  const content = amend({ terminal, calls: quay.calls });
  const horizon = horizonFor(row, content, grid, {
    ...options,
    start,
    now: options.now?.getTime(),
    isUntouched: row.revision === 0 && !options.amend,
  });
  const reach = reachOf(content, horizon, options.isSimulated);
  const tide = await loadTide(db, row.id, new Date(horizon.start), new Date(reach));
  const asOf = statesPunctuality(content) ? asOfFor(row, horizon, options) : undefined;
  const problem: Problem = {
    format: 'quayplan-problem/1',
    ...(row.problemName !== null && { name: row.problemName }),
    horizon,
    terminal: { ...content.terminal, ...(tide.length > 0 && { tide }) },
    calls: content.calls,
    ...(asOf && { asOf }),
  };
  quay.findings.push(...doubtfulTide(tideWithin(horizon, tide), row.timeZone));
  warnings.push(...quay.findings.map(({ message }) => message));
  if (!options.now) warnings.push(...undatedReports(calls, problem));
  const { revision } = row;
  return { problem, revision, reach, calls, berths, cranes, movementBans, quay, warnings };
}

/** The slots of a solve, as a grid without an end, and the first boundary if `from` asks for one. */
function slotsFor(
  row: TerminalRow,
  calls: CallRecord[],
  view: Viewpoint,
  options: SnapshotOptions & { earlier?: Schedule },
): { grid: Grid; start?: number; warnings: string[] } {
  const { baseline, earlier, unprovenPins = [] } = options;
  const from = options.from?.getTime();
  const asked = options.slotMinutes ?? baseline?.slotMinutes ?? row.slotMinutes;
  const { origin, slotMinutes } = chooseBoundaries({
    slotMinutes: parseInput(slotMinutesRule, asked, 'slotMinutes'),
    isLengthAsked: typeof options.slotMinutes === 'number',
    usualOrigin:
      view.imported?.start ??
      wholeHour(
        view.focus ?? (calls.length > 0 ? Date.parse(calls[0].eta) : view.now),
        row.timeZone,
      ),
    from,
    earlier,
    pins: calls.flatMap((call) => {
      const binds = believedAt(call, view.now).status === 'EXPECTED';
      return call.pin && binds && !unprovenPins.includes(call.reference) ? [call.pin] : [];
    }),
  });
  const instant = new Date(origin).toJSON();
  const grid = new Grid({ start: instant, end: instant, slotMinutes });
  const start = from === undefined ? undefined : grid.time(grid.ceil(from));
  const warnings: string[] = [];
  if (slotMinutes !== asked) {
    warnings.push(
      `Slots are ${slotMinutes} minutes long, not ${asked}, so that every pin fits them.`,
    );
  }
  if (start !== undefined && start !== from) {
    warnings.push(
      `The horizon starts at ${formatLocal(start, row.timeZone)}, the first slot boundary from the time asked for, so that pins and published times stay on a boundary.`,
    );
  }
  return { grid, start, warnings };
}

/** The calls that left by `now` and still matter: for their buffer, or as later users of a berth. */
async function readDeparted(
  db: Transaction,
  { id: terminalId, bufferMinutes }: TerminalRow,
  alongside: CallRecord[],
  now: Date,
): Promise<BerthUse[]> {
  const since = alongside.reduce(
    (first, { actualBerthing }) => Math.min(first, Date.parse(actualBerthing!)),
    +now - (bufferMinutes ?? 0) * MINUTE,
  );
  const lately = { gt: new Date(since), lte: now };
  const rows = await db.call.findMany({
    where: {
      terminalId,
      status: 'DEPARTED',
      OR: [{ actualDeparture: lately }, { actualDeparture: null, actualBerthing: lately }],
    },
    select: {
      id: true,
      reference: true,
      status: true,
      actualPosition: true,
      actualBerthing: true,
      actualDeparture: true,
      actualBerth: { select: { name: true } },
      vessel: { select: { imo: true, length: true } },
    },
    orderBy: { id: 'asc' },
  });
  return rows.map((row) => {
    const vessel = present<BerthUse['vessel']>(row.vessel);
    return present<BerthUse>({ ...withInstants(row), actualBerth: row.actualBerth?.name, vessel });
  });
}

/** A plain solve has no present, so it takes a report to hold from its start, however much later it was made. */
function undatedReports(stored: CallRecord[], { calls, horizon, terminal }: Problem): string[] {
  const grid = new Grid(horizon);
  const lying = new Set(
    calls.filter(({ alongside }) => alongside).map(({ reference }) => reference),
  );
  return stored
    .filter(
      ({ reference, workReportedAt }) =>
        lying.has(reference) && grid.floor(Date.parse(workReportedAt ?? '')) > 0,
    )
    .map(({ reference, workReportedAt }) => {
      const [reported, start] = [workReportedAt!, horizon.start].map((time) =>
        formatLocal(Date.parse(time), terminal.timeZone),
      );
      return `The work on ${reference} that was reported as remaining at ${reported} is planned from ${start}, since this is no re-plan. Re-plan to start from the present.`;
    });
}
