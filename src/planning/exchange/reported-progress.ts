// Turns what a file or a message says of a call's progress into actuals.
import type { Transaction } from '../../db/client';
import { berthNamed, type Progress, progressAt } from '../../formats/calls/progress';
import type { BerthOutline } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { currentPublications } from '../publishing/current-publications';
import { berthOutline, type CallFields, type CallRecord } from '../storage/records';

/** What there is to go by in telling where a vessel lies. */
export interface KnownBerths {
  names: string[];
  outlines: BerthOutline[];
  /** By call id, in the plan that is in force. */
  published: Map<string, string>;
}

export async function loadKnownBerths(db: Transaction, terminalId: string): Promise<KnownBerths> {
  const berths = await db.berth.findMany({ where: { terminalId } });
  const plans = await currentPublications(db, [terminalId]);
  const stays = await db.assignment.findMany({
    where: { scheduleId: { in: plans.map(({ scheduleId }) => scheduleId) } },
    select: { callId: true, berthName: true },
  });
  return {
    names: berths.map(({ name }) => name),
    outlines: berths.map(berthOutline),
    published: new Map(stays.map(({ callId, berthName }) => [callId, berthName])),
  };
}

/** The berth that a source names, or else the one that is recorded, published or pinned, or the only one. */
export function berthOf(
  written: string | undefined,
  call: CallRecord | undefined,
  { names, published }: KnownBerths,
): { name: string; basis: 'named' | 'recorded' | 'published' | 'pinned' | 'only' } | undefined {
  const choices = [
    ['named', berthNamed(written, names)],
    ['recorded', call?.actualBerth],
    ['published', call && published.get(call.id)],
    ['pinned', call?.pin?.berth],
    ['only', names.length === 1 ? names[0] : undefined],
  ] as const;
  // A published berth may since have been removed.
  const [basis, name] = choices.find(([, one]) => one && names.includes(one)) ?? [];
  return basis && name ? { name, basis } : undefined;
}

export type ProgressPatch = Partial<
  Pick<
    CallFields,
    'status' | 'actualBerth' | 'actualPosition' | 'actualBerthing' | 'actualDeparture'
  >
>;

/**
 * The status and actuals to store, and what had to be assumed or could not be taken. A call only
 * moves forward: neither silence nor an older status takes back what was recorded.
 */
export function progressPatch(
  stated: Progress,
  { eta, stored }: { eta: string; stored?: CallRecord },
  berths: KnownBerths,
  now: number,
): { patch: ProgressPatch; remarks: string[] } {
  const progress = progressAt(stated, now);
  const { status } = progress;
  const remarks: string[] = [];
  if ((stated.berthing && !progress.berthing) || (stated.departure && !progress.departure)) {
    remarks.push('has an actual time that is still to come, which was not taken');
  }
  const done = (patch: ProgressPatch): { patch: ProgressPatch; remarks: string[] } => ({
    patch,
    remarks,
  });

  const isRecorded = stored?.status === 'BERTHED' || stored?.status === 'DEPARTED';
  if (
    isRecorded &&
    (status === 'EXPECTED' || (status === 'BERTHED' && stored.status === 'DEPARTED'))
  ) {
    remarks.push(`is recorded as ${stored.status.toLowerCase()}, and stays so`);
    return done({});
  }
  if (status === undefined) return done({});
  if (status === 'EXPECTED') return done(stored?.status === 'CANCELLED' ? { status } : {});

  const berth = berthOf(progress.berth, stored, berths);
  const isStrange = progress.berth !== undefined && berth?.basis !== 'named';
  const actualPosition = berth?.basis === 'named' ? progress.position : undefined;
  const strange = `names ${quote(progress.berth)}, which is no berth of the terminal`;
  if (status === 'DEPARTED') {
    const berthing = progress.berthing ?? stored?.actualBerthing;
    const departure = progress.departure ?? stored?.actualDeparture;
    if (Date.parse(departure ?? '') < Date.parse(berthing ?? '')) {
      remarks.push('has departed, but its times were not taken: it would leave before it berthed');
      return done({ status });
    }
    if (isStrange && stored?.status !== 'DEPARTED') remarks.push(strange);
    // Where a vessel lay is history, and is not guessed.
    const actualBerth = berth?.basis === 'named' ? berth.name : undefined;
    return done({
      status,
      actualBerth,
      actualPosition,
      actualBerthing: berthing,
      actualDeparture: departure,
    });
  }

  if (!berth) {
    remarks.push(
      `has berthed, but ${isStrange ? strange : 'no berth is named, published or pinned'}. ` +
        'The berthing was not taken: record it with its berth',
    );
    return done({});
  }
  if (isStrange || (berth.basis !== 'named' && berth.basis !== 'recorded')) {
    const taken = `was taken to lie at the ${berth.basis} berth, ${quote(berth.name)}`;
    remarks.push(isStrange ? `${strange}, and ${taken}` : taken);
  }
  let actualBerthing = progress.berthing ?? stored?.actualBerthing;
  if (!actualBerthing) {
    const expected = Date.parse(progress.expectedBerthing ?? eta);
    actualBerthing = new Date(Math.min(expected, now)).toJSON();
    const when = expected > now ? 'just now' : 'at its expected time';
    remarks.push(`has no time of berthing, and was taken to have berthed ${when}`);
  }
  return done({ status, actualBerth: berth.name, actualPosition, actualBerthing });
}
