// What a planner should look at: all that a re-plan would have to assume or refuse, and what is amiss
// with the published plan.
import type { Terminal, Transaction } from '../../db/client';
import { listed } from '../../solver/result/words';
import { formatLocal, HOUR } from '../../solver/rules/grid';
import { Channel, deeperDraftOf } from '../../solver/rules/tide';
import { type Caller, seesCarrier, seesTerminal } from '../access/caller';
import { brokenPinsOfReplan, FOR_ATTENTION, withoutFreeCalls } from '../calls/pins';
import { currentPublications, type Published } from '../publishing/current-publications';
import { readFreshness } from '../publishing/freshness';
import { notFound } from '../refusal';
import { rateOptionsOf, readLeftOut } from '../schedules/stored-schedule';
import { readSnapshot, type Snapshot } from '../snapshots/snapshot';
import { addReplan } from '../solves/replan';
import { callInclude, callRecord, type CallRecord } from '../storage/records';
import { coverage } from '../tides/tide-queries';
import { type Finding, FINDING_KINDS, type WorkLeft } from './findings';

/** Tide readings should reach this far ahead, and further if a deep vessel is expected later. */
const TIDE_AHEAD = 7 * 24 * HOUR;
/** Nobody needs to hear of a gap in the readings earlier than this. */
const FURTHEST_TIDE = 28 * 24 * HOUR;
const CHANGES_QUOTED = 3;

export interface AttentionItem extends Finding {
  calls: CallRecord[];
}

export interface VesselAlongside {
  call: CallRecord;
  workLeft: WorkLeft;
}

/** The most pressing first. By default at the clock's time. */
export async function listAttention(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  at?: Date | null,
): Promise<AttentionItem[]> {
  const now = at ?? new Date();
  const { terminal, published, snapshot } = await readQuay(db, caller, terminalId, now);
  const findings = [
    ...snapshot.quay.findings,
    ...(await pinFindings(db, snapshot, published)),
    ...missingLengths(snapshot),
    ...(await tideFindings(db, terminal, snapshot, now)),
    ...(published ? await planFindings(db, published, snapshot, now) : []),
  ];
  const calls = new Map(snapshot.calls.map((call) => [call.id, call]));
  const closed = await db.call.findMany({
    where: {
      id: { in: findings.flatMap(({ callIds }) => callIds).filter((id) => !calls.has(id)) },
    },
    include: callInclude,
  });
  for (const row of closed) calls.set(row.id, callRecord(row));
  return findings
    .toSorted((a, b) => FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind))
    .map((finding) => ({
      ...finding,
      calls: finding.callIds.flatMap((id) => calls.get(id) ?? []),
    }));
}

/** The vessels that a re-plan would take to be alongside, as far as the key may see them. */
export async function listAlongside(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  at?: Date | null,
): Promise<VesselAlongside[]> {
  const { calls, quay } = (await readQuay(db, caller, terminalId, at ?? new Date())).snapshot;
  return calls
    .filter(({ id, carrier }) => id in quay.workLeft && seesCarrier(caller, carrier))
    .map((call) => ({ call, workLeft: quay.workLeft[call.id] }));
}

/** The snapshot that a re-plan would take. Its problem holds only the calls that a solve must serve. */
async function readQuay(
  db: Transaction,
  caller: Caller,
  id: string,
  now: Date,
): Promise<{ terminal: Terminal; published?: Published; snapshot: Snapshot }> {
  const terminal = seesTerminal(caller, id)
    ? await db.terminal.findUnique({ where: { id } })
    : null;
  if (!terminal) throw notFound('terminal', id);
  const published = (await currentPublications(db, [id])).at(0);
  const baseline = published?.schedule;
  const rate = baseline && rateOptionsOf(baseline);
  const snapshot = await readSnapshot(db, terminal, {
    ...rate,
    now,
    baseline,
    amend: withoutFreeCalls,
  });
  return { terminal, published, snapshot };
}

async function pinFindings(
  db: Transaction,
  snapshot: Snapshot,
  published?: Published,
): Promise<Finding[]> {
  const { problem, calls, quay } = snapshot;
  if (!problem.calls.some(({ pin }) => pin)) return [];
  // The published stays show a re-plan where there is room for the pins.
  await addReplan(db, snapshot, { now: quay.now }, published?.schedule);
  const ids = new Map(calls.map(({ id, reference }) => [reference, id]));
  const rate = published && rateOptionsOf(published.schedule);
  const broken = await brokenPinsOfReplan(problem, { ...FOR_ATTENTION, rate });
  return broken.map(({ call, message }) => ({
    kind: 'BROKEN_PIN',
    callIds: [ids.get(call.reference)!],
    message: `The pin of ${call.reference} ${message}. A re-plan is refused, unless it is told to release broken pins.`,
    remedy: 'Remove or change the pin or, if the vessel has berthed, record that.',
  }));
}

/** A solve says this in its own words: in its reasons for leaving calls out, or in a warning. */
function missingLengths({ problem, calls, quay }: Snapshot): Finding[] {
  const { berths, movementBans = [], movementLimits = [] } = problem.terminal;
  const effects = [
    ...(berths.some(({ continuous }) => continuous)
      ? ['cannot be placed at a continuous berth']
      : []),
    ...([...movementBans, ...movementLimits].some(({ minLength }) => minLength)
      ? ['is spared by the bans and limits for long vessels']
      : []),
  ];
  const lacking = calls.filter(
    ({ id, status, vessel }) =>
      status === 'EXPECTED' && vessel.length === undefined && !(id in quay.leftOut),
  );
  if (effects.length === 0 || lacking.length === 0) return [];
  return [
    {
      kind: 'MISSING_LENGTH',
      callIds: lacking.map(({ id }) => id),
      message: `No length is given for ${listed(lacking.map(({ reference }) => reference))}. A vessel without one ${effects.join(', and ')}.`,
      remedy: 'Give each vessel its length.',
    },
  ];
}

async function tideFindings(
  db: Transaction,
  terminal: Terminal,
  { problem, quay, calls }: Snapshot,
  now: Date,
): Promise<Finding[]> {
  if (terminal.channelDepth === null) return [];
  const datum = new Channel({ ...problem.terminal, tide: [] });
  const deep = quay.calls.filter((call) => !datum.passes(deeperDraftOf(call), +now));
  const where = { terminalId: terminal.id };
  if (deep.length === 0 && !(await db.tideCycle.findFirst({ where }))) return [];

  const lastEtd = deep.reduce(
    (last, { etd }) => Math.max(last, Date.parse(etd)),
    +now + TIDE_AHEAD,
  );
  const needed = new Date(Math.min(lastEtd, +now + FURTHEST_TIDE));
  const cycles = await db.tideCycle.findMany({
    where: { ...where, to: { gte: now }, from: { lte: needed } },
    orderBy: { from: 'asc' },
  });
  const first = coverage(cycles).at(0);
  const end = first && first.from <= now ? first.to : now;
  if (end >= needed) return [];
  const affected = new Set(
    deep
      .filter(({ etd }) => end === now || Date.parse(etd) > +end)
      .map(({ reference }) => reference),
  );
  const lack =
    end === now
      ? 'No tide readings cover the present'
      : `The tide readings end at ${formatLocal(+end, terminal.timeZone)}`;
  return [
    {
      kind: 'TIDE_RUNNING_OUT',
      callIds: calls.filter(({ reference }) => affected.has(reference)).map(({ id }) => id),
      message: `${lack}. Without them, only vessels that pass at chart datum can move.`,
      remedy: `Import a tide table that reaches ${formatLocal(+needed, terminal.timeZone)} at least.`,
    },
  ];
}

async function planFindings(
  db: Transaction,
  { number, schedule }: Published,
  { calls, quay }: Snapshot,
  now: Date,
): Promise<Finding[]> {
  const freshness = (await readFreshness(db, [schedule], now)).at(0);
  if (!freshness) return [];
  const { changes, violations, expired } = freshness;
  const remedy = 'Re-plan, and publish the result.';
  const finding = (
    kind: Finding['kind'],
    state: string,
    texts: string[],
    names: string[],
  ): Finding => {
    const more =
      texts.length > CHANGES_QUOTED
        ? [`${texts.length - CHANGES_QUOTED} more are in its freshness.`]
        : [];
    const message = [
      `Published plan ${number} ${state}.`,
      ...texts.slice(0, CHANGES_QUOTED),
      ...more,
    ].join(' ');
    const callIds = calls.filter(({ reference }) => names.includes(reference)).map(({ id }) => id);
    return { kind, callIds, message, remedy };
  };
  const messages = (list: { message: string }[]): string[] => list.map(({ message }) => message);
  if (expired) {
    return [
      finding(
        'PLAN_EXPIRED',
        'has expired',
        messages(changes.filter(({ subject }) => subject === 'TIME')),
        [],
      ),
    ];
  }

  const waiting = new Set(
    calls
      .filter(({ id, status }) => status === 'EXPECTED' && !(id in quay.leftOut))
      .map(({ id }) => id),
  );
  const findings = (await readLeftOut(db, [schedule.id]))
    .filter(({ callId }) => waiting.has(callId))
    .map(({ callId, reference, reason }): Finding => ({
      kind: 'LEFT_OUT',
      callIds: [callId],
      message: `Published plan ${number} leaves out ${reference}, which ${reason}.`,
      remedy: 'Change what stands in its way and re-plan, or cancel the call.',
    }));
  if (violations.length > 0) {
    findings.push(
      finding(
        'PLAN_INVALID',
        'no longer holds',
        messages(violations),
        violations.flatMap((broken) => broken.calls),
      ),
    );
  } else if (changes.length > 0) {
    const changed = changes.filter(({ subject }) => subject === 'CALL').map(({ name }) => name);
    findings.push(finding('PLAN_STALE', 'is stale', messages(changes), changed));
  }
  return findings;
}
