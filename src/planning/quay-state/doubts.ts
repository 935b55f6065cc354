// Real records are sometimes false. This module finds those that cannot be right, and says how much
// of each is believed. Nothing here changes what is stored.
import type { Prisma, Terminal, Transaction } from '../../db/client';
import { formatLocal, HOUR } from '../../solver/rules/grid';
import { type Caller, seesCarrier } from '../access/caller';
import { importedPeriod, type Period } from '../snapshots/horizon';
import { present, withInstants, without } from '../storage/fields';
import { type CallRecord, isOpen, OPEN_STATUSES } from '../storage/records';
import type { Finding } from './findings';

const DAY = 24 * HOUR;
const YEAR = 365.25 * DAY;
/** A little under a year, so that an ETA with the wrong year lies this far from every other. */
const FAR_OFF = 330 * DAY;
/** No call this far from the present is meant, even when there is no other to compare it with. */
const OUT_OF_QUESTION = 10 * YEAR;
/** No vessel berths this long before its own ETA. */
const EARLIEST_BERTHING = 7 * DAY;

/** The columns by which a record is judged. */
const datedSelect = {
  id: true,
  terminalId: true,
  reference: true,
  carrier: true,
  status: true,
  eta: true,
  etd: true,
  workload: true,
  actualBerthing: true,
  workRemaining: true,
  workReportedAt: true,
  actualDeparture: true,
} satisfies Prisma.CallSelect;

export interface DatedCall extends Pick<CallRecord, keyof typeof datedSelect> {
  vessel: { imo?: string };
}

/** What records are held against. */
export interface Viewpoint {
  /** What is recorded for a later time is no fact yet. */
  now: number;
  /** The time that is being planned, if that is known apart from the calls. */
  focus?: number;
  /** The horizon of the file that the terminal came from, which vouches for the calls within it. */
  imported?: Period;
  timeZone: string;
}

/** The calls that may be open at `now`: a departure that is recorded for later has not happened. */
export function openAt(now: number): Prisma.CallWhereInput {
  return {
    OR: [{ status: { in: OPEN_STATUSES } }, { actualDeparture: { gt: new Date(now) } }],
  };
}

export function hasActualAfter(call: DatedCall, now: number): boolean {
  return [call.actualBerthing, call.actualDeparture].some((time) => Date.parse(time ?? '') > now);
}

/** A call as far as it is believed at `now`: without what lies later, or cannot have happened. */
export function believedAt<Call extends DatedCall>(call: Call, now: number): Call {
  const { actualBerthing } = call;
  let believed = call;
  if (hasActualAfter(call, now)) {
    believed = { ...call, status: 'BERTHED', actualDeparture: undefined };
    if (!actualBerthing || Date.parse(actualBerthing) > now) {
      const unreported = { workRemaining: undefined, workReportedAt: undefined };
      return { ...believed, ...unreported, status: 'EXPECTED', actualBerthing: undefined };
    }
  }
  const isMistyped = believed.status === 'BERTHED' && berthingLead(call) > EARLIEST_BERTHING;
  const meant = isMistyped ? likelyBerthing(call, now) : undefined;
  return meant ? { ...believed, actualBerthing: meant } : believed;
}

/** For a berthing long before the ETA: the same day and time in the right year if that fits, or else the ETA. */
function likelyBerthing({ eta, actualBerthing }: DatedCall, now: number): string | undefined {
  const due = new Date(eta);
  const nearEta = [-1, 0, 1]
    .map((years) => new Date(actualBerthing!).setUTCFullYear(due.getUTCFullYear() + years))
    .filter((time) => Math.abs(time - +due) <= EARLIEST_BERTHING);
  const time = [...nearEta, +due].find((each) => each <= now);
  return time === undefined ? undefined : new Date(time).toJSON();
}

/** How long before its ETA a vessel is recorded to have berthed; NaN if it has not. */
function berthingLead({ eta, actualBerthing }: DatedCall): number {
  return Date.parse(eta) - Date.parse(actualBerthing ?? '');
}

function arrivalOf({ eta, actualBerthing }: DatedCall): number {
  return Date.parse(actualBerthing ?? eta);
}

/**
 * The believed calls whose dates are taken for typing errors, by id, each with a reason that reads
 * on from its name. One horizon could not hold them together with the others.
 */
export function farOffCalls(calls: DatedCall[], view: Viewpoint): Map<string, string> {
  const clusters: DatedCall[][] = [];
  for (const call of calls.filter(isOpen).sort((a, b) => arrivalOf(a) - arrivalOf(b))) {
    const last = clusters.at(-1)?.at(-1);
    if (!last || arrivalOf(call) - arrivalOf(last) > FAR_OFF) clusters.push([]);
    clusters[clusters.length - 1].push(call);
  }
  const meant = meantClusters(clusters, view);
  const { start, end } = view.imported ?? { start: 0, end: 0 };
  const others = meant.length > 0 ? 'the other open calls' : 'the present';
  const reasons = clusters
    .filter((cluster) => !meant.includes(cluster))
    .flat()
    .filter((call) => arrivalOf(call) < start || arrivalOf(call) >= end)
    .map((call): [string, string] => {
      const time = arrivalOf(call);
      const gaps = meant.map((cluster) => distance(cluster, time));
      const gap = gaps.length > 0 ? Math.min(...gaps) : Math.abs(time - (view.focus ?? view.now));
      const far =
        gap < 2 * YEAR ? `${Math.round(gap / DAY)} days` : `${Math.round(gap / YEAR)} years`;
      const dated = `has ${call.actualBerthing ? 'a berthing' : 'an ETA'} of ${formatLocal(time, view.timeZone)}`;
      return [call.id, `${dated}, ${far} from ${others}, which is taken for a typing error`];
    });
  return new Map(reasons);
}

/**
 * Of clusters of calls that lie far apart, those that are meant: the largest, and the one around the
 * time that is being planned. Beside that one, the largest counts only if it lies in the past, as
 * calls that were never closed do.
 */
function meantClusters(clusters: DatedCall[][], { now, focus }: Viewpoint): DatedCall[][] {
  const away = (cluster: DatedCall[]): number => distance(cluster, focus ?? now);
  const plausible = clusters.filter((cluster) => away(cluster) < OUT_OF_QUESTION);
  const candidates = plausible.length > 0 || focus !== undefined ? plausible : clusters;
  const largest = candidates.toSorted((a, b) => b.length - a.length || away(a) - away(b)).at(0);
  if (!largest) return [];
  const current = clusters.filter((cluster) => focus !== undefined && away(cluster) <= FAR_OFF / 2);
  if (focus === undefined || current.length === 0) return [largest];
  return arrivalOf(largest[0]) < focus ? [...current, largest] : current;
}

function distance(cluster: DatedCall[], time: number): number {
  return Math.max(0, arrivalOf(cluster[0]) - time, time - arrivalOf(cluster[cluster.length - 1]));
}

/** What is doubtful about these stored calls. `farOff` is what `farOffCalls` gave for them. */
export function findDoubts(
  calls: DatedCall[],
  farOff: Map<string, string>,
  view: Viewpoint,
): Finding[] {
  const ownDoubts = calls.flatMap((call) =>
    doubtsAbout(call, farOff.get(call.id), view).map(([doubt, remedy]): Finding => ({
      kind: 'DOUBTFUL_RECORD',
      callIds: [call.id],
      message: `${call.reference} ${doubt}.`,
      remedy,
    })),
  );
  const believed = calls.map((call) => believedAt(call, view.now));
  const stays = believed
    .filter((call) => isOpen(call) && !farOff.has(call.id))
    .map((call) => ({ call, from: arrivalOf(call), to: Date.parse(call.etd) }));
  const overlaps = overlapsOfOneVessel(stays).map(([first, second]): Finding => ({
    kind: 'DOUBTFUL_RECORD',
    callIds: [second.id, first.id],
    message: `${first.reference} and ${second.reference} are calls of one vessel (IMO ${first.vessel.imo}) whose times overlap. Both are planned.`,
    remedy: 'Cancel the one that was entered twice, or correct its times or IMO number.',
  }));
  return [...ownDoubts, ...overlaps];
}

/** Each doubt in words that read on from the call's name, with its remedy. */
function doubtsAbout(
  call: DatedCall,
  farOff: string | undefined,
  { now, timeZone }: Viewpoint,
): [doubt: string, remedy: string][] {
  const { eta, workload, actualBerthing, workRemaining = 0, workReportedAt } = call;
  const local = (time = ''): string => formatLocal(Date.parse(time), timeZone);
  const believed = believedAt(call, now);
  const doubts: [string, string][] = [];
  if (farOff)
    doubts.push([`${farOff}. It is left out of plans`, 'Correct the date, or close the call.']);
  if (hasActualAfter(call, now)) {
    const [event, time] =
      Date.parse(actualBerthing ?? '') > now
        ? ['berthed', actualBerthing]
        : ['departed', call.actualDeparture];
    const counts =
      believed.status === 'BERTHED' ? 'still alongside' : 'expected, and holds no berth';
    doubts.push([
      `is recorded as ${event} at ${local(time)}, which is still to come and so no fact yet. It counts as ${counts}`,
      'Correct the actual time, or clear it.',
    ]);
  }
  if (believed.status !== 'BERTHED' || farOff) return doubts;

  const lead = berthingLead(call);
  if (lead > EARLIEST_BERTHING || -lead > FAR_OFF) {
    const taken =
      believed.actualBerthing === actualBerthing
        ? 'as recorded'
        : `to have berthed at ${local(believed.actualBerthing)}`;
    doubts.push([
      `is recorded as berthed at ${local(actualBerthing)}, far from its ETA of ${local(eta)}. It is taken ${taken}`,
      'Correct the berthing or the ETA.',
    ]);
  }
  if (Date.parse(workReportedAt ?? '') > now) {
    doubts.push([
      `has a report of work remaining dated ${local(workReportedAt)}, which is still to come. It counts as made at ${formatLocal(now, timeZone)}`,
      'Correct the time of the report.',
    ]);
  }
  if (workRemaining > workload) {
    doubts.push([
      `has ${workRemaining} reported as remaining, more than its workload of ${workload}. The report is believed`,
      'Correct the report or the workload.',
    ]);
  }
  return doubts;
}

/** Pairs of calls, the earlier first, that would put one vessel in two places at once. */
export function overlapsOfOneVessel<Call extends { vessel: { imo?: string } }>(
  stays: { call: Call; from: number; to: number }[],
): [Call, Call][] {
  const lastToLeave = new Map<string, (typeof stays)[number]>();
  const pairs: [Call, Call][] = [];
  for (const stay of stays.toSorted((a, b) => a.from - b.from)) {
    const { imo } = stay.call.vessel;
    if (imo === undefined) continue;
    const earlier = lastToLeave.get(imo);
    const overlaps = earlier && (stay.from < earlier.to || stay.from === earlier.from);
    if (overlaps) pairs.push([earlier.call, stay.call]);
    if (!earlier || stay.to > earlier.to) lastToLeave.set(imo, stay);
  }
  return pairs;
}

/** Where no time is being planned, records are held against the clock, or the start of a file that lies later. */
export function viewpointOf(terminal: Terminal, now?: Date | null, from?: Date | null): Viewpoint {
  const imported = importedPeriod(terminal);
  return {
    now: now?.getTime() ?? Math.max(Date.now(), imported?.start ?? -Infinity),
    focus: (now ?? from)?.getTime(),
    imported,
    timeZone: terminal.timeZone,
  };
}

/**
 * The doubts about the open calls of some terminals, by the clock, as whoever writes a call is told
 * them: a list of warnings by call id. A carrier's key hears only of its own calls.
 */
export async function readWarnings(
  db: Transaction,
  caller: Caller,
  terminalIds: string[],
): Promise<Map<string, string[]>> {
  const terminals = await db.terminal.findMany({
    where: { id: { in: terminalIds } },
    include: {
      calls: {
        where: openAt(Date.now()),
        select: { ...datedSelect, vessel: { select: { imo: true } } },
        orderBy: { id: 'asc' },
      },
    },
  });
  const warnings = new Map<string, string[]>();
  for (const terminal of terminals) {
    const view = viewpointOf(without(terminal, 'calls'));
    const calls = terminal.calls.map((row) => {
      const vessel = { imo: row.vessel.imo ?? undefined };
      return present<DatedCall>({ ...withInstants(row), vessel });
    });
    const believed = calls.map((call) => believedAt(call, view.now));
    // The next solve may be a plain one or a re-plan, so what either would leave out is doubtful.
    const views = [view, { ...view, focus: view.now }];
    const farOff = new Map(views.flatMap((each) => [...farOffCalls(believed, each)]));
    const own = calls.filter(({ carrier }) => seesCarrier(caller, carrier));
    for (const { callIds, message, remedy } of findDoubts(own, farOff, view)) {
      for (const id of callIds)
        warnings.set(id, [...(warnings.get(id) ?? []), `${message} ${remedy}`]);
    }
  }
  return warnings;
}
