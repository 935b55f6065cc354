/** A plan as the chart shows it today: with the closures and the records that have come since. */
import type { PlanSource } from '../../../src/chart/plan';
import type { CallRecord } from '../../../src/chart/records';
import type { Progress } from '../../../src/chart/timed-stay';
import { withoutNulls } from '../api/without-nulls';
import type { QuayQuery } from '../generated/graphql';
import type { LiveCall } from './live-calls';
import { asSpan, endOf, type Schedule } from './schedule';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
/** A report is shown as it was made for this long. After that, the estimate is nearer the truth. */
const REPORT_HOLDS = 30 * MINUTE;

/** The same source, unless the quay has a closure or an outage that the plan was not made with. */
export function withStoredDowntime(
  source: PlanSource,
  quay: QuayQuery['terminal'] | undefined,
): PlanSource {
  if (!quay) return source;
  type Span = NonNullable<PlanSource['berths'][number]['closures']>[number];
  const keyOf = ({ from, to, repeats, fromMetre, toMetre }: Span): string =>
    JSON.stringify([Date.parse(from), Date.parse(to), repeats, fromMetre, toMetre]);
  let isChanged = false;
  const joined = (planned: Span[] = [], stored: Span[] = []): Span[] => {
    const known = new Set(planned.map(keyOf));
    const added = stored.filter(
      (span) => !known.has(keyOf(span)) && (span.repeats || span.to > source.horizon.from),
    );
    isChanged ||= added.length > 0;
    return [...planned, ...added];
  };
  const stored = withoutNulls(quay);
  const berths = source.berths.map((berth) => {
    const closures = stored.berths.find(({ name }) => name === berth.name)?.closures;
    return { ...berth, closures: joined(berth.closures, closures?.map(asSpan)) };
  });
  const cranes = source.cranes.map((crane) => {
    const outages = stored.cranes.find(({ name }) => name === crane.name)?.outages;
    return { ...crane, outages: joined(crane.outages, outages?.map(asSpan)) };
  });
  return isChanged ? { ...source, berths, cranes } : source;
}

/** A plan of a bygone week is shown as it was made. One whose ships are still here lasts longer. */
export function isCurrent(schedule: Schedule, calls: LiveCall[], now: number): boolean {
  const isOwn = (id: string): boolean => schedule.assignments.some(({ call }) => call.id === id);
  const isWorked = calls.some(({ id, workLeft }) => workLeft && isOwn(id));
  return now < endOf(schedule) + (isWorked ? 7 : 1) * DAY;
}

export function recordsOf(schedule: Schedule, calls: LiveCall[], now: number): CallRecord[] {
  const references = new Map(schedule.assignments.map(({ call }) => [call.id, call.reference]));
  const time = (instant: string | null): number | undefined =>
    instant === null ? undefined : Date.parse(instant);
  return calls.flatMap((call) => {
    const state = stateOf(call, now);
    // A what-if's ETAs differ from the stored ones on purpose.
    if (state === 'expected' && schedule.kind === 'WHAT_IF') return [];
    return {
      call: references.get(call.id) ?? call.reference,
      vessel: call.vessel.name,
      length: call.vessel.length ?? undefined,
      state,
      eta: Date.parse(call.eta),
      etd: Date.parse(call.etd),
      berth: call.actualBerth ?? undefined,
      position: call.actualPositionMetres ?? undefined,
      berthing: time(call.actualBerthing),
      departure: state === 'sailed' ? time(call.actualDeparture) : undefined,
      progress: progressOf(call),
    };
  });
}

/** As a re-plan reads the records: a berthing still to come is none, and a vessel may be taken as gone. */
function stateOf(call: LiveCall, now: number): CallRecord['state'] {
  const { status, workLeft, actualBerthing } = call;
  if (workLeft) return 'alongside';
  if (status === 'CANCELLED') return 'cancelled';
  const isToCome = actualBerthing !== null && Date.parse(actualBerthing) > now;
  return status === 'EXPECTED' || isToCome ? 'expected' : 'sailed';
}

function progressOf(call: LiveCall): Progress | undefined {
  const { workload, workLeft, workRemaining, workReportedAt } = call;
  if (!workLeft) return undefined;
  const share = (left: number): number => Math.max(0, 1 - left / workload);
  const reported = share(workRemaining ?? workload);
  const isFresh =
    workReportedAt !== null && Date.parse(workLeft.at) - Date.parse(workReportedAt) < REPORT_HOLDS;
  const isReported = isFresh || workRemaining === 0;
  return {
    reported,
    done: isReported ? reported : share(workLeft.amount),
    isEstimate: !isReported,
  };
}
