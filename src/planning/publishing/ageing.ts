// A plan also goes stale while no data changes: its time passes, and calls that it lacks fall due.
import { formatLocal, HOUR } from '../../solver/rules/grid';
import type { StoredPlan } from '../schedules/stored-schedule';
import { isOpen } from '../storage/records';
import type { Drift } from './drift';
import type { CallIdentity, PresentData } from './present-data';

/** A call is due, and should be in the plan, from this long before its ETA. */
const DUE_WITHIN = 24 * HOUR;

/** A change that holds from a time on, in epoch milliseconds. */
export interface TimedDrift {
  from: number;
  drift: Drift;
}

/** What time alone will make of a plan, on the data as it is. `listed` are the changes already found. */
export function ageingOf(plan: StoredPlan, now: PresentData, listed: Drift[]): TimedDrift[] {
  const { schedule, stays, solved } = plan;
  const local = (time: number): string => formatLocal(time, now.terminal.timeZone);
  const served = new Set(stays.map(({ callId }) => callId));
  const solvedCalls = new Map(solved.records.calls.map((call) => [call.id, call]));
  const madeAt = Date.parse(solved.problem.replan?.now ?? schedule.createdAt.toJSON());
  const aboutCall = (
    call: CallIdentity,
    from: number,
    action: Drift['action'],
    text: string,
  ): TimedDrift => {
    const { reference: name, carrier, vessel } = call;
    const message = `Call ${name} ${text}.`;
    return {
      from,
      drift: { subject: 'CALL', name, action, fields: [], message, carrier, imo: vessel.imo },
    };
  };

  // Once every vessel has sailed, the rest of the horizon is rightly empty.
  const isUnfinished = now.calls.some((call) => served.has(call.id) && isOpen(call));
  const end = isUnfinished
    ? Math.max(...stays.map(({ departure }) => +departure))
    : +schedule.horizonEnd;
  const message = `The plan’s time has passed: it ended at ${local(end)}.`;
  const expiry: TimedDrift = {
    from: end,
    drift: { subject: 'TIME', name: now.terminal.name, action: 'CHANGED', fields: [], message },
  };

  const added = new Set(listed.filter(({ action }) => action === 'ADDED').map(({ name }) => name));
  const expected = [...now.calls.filter(({ status }) => status === 'EXPECTED'), ...now.laterCalls];
  const lacking = expected.flatMap((call) => {
    const eta = Date.parse(call.eta);
    // A call that was due when the plan left it out was weighed then, and another solve would change nothing.
    const wasWeighed = solvedCalls.has(call.id) && eta - DUE_WITHIN <= madeAt;
    if (served.has(call.id) || added.has(call.reference) || wasWeighed) return [];
    return aboutCall(
      call,
      eta - DUE_WITHIN,
      'ADDED',
      `is due at ${local(eta)}, and the plan lacks it`,
    );
  });

  const believedUntil = Date.parse(solved.records.assumptions?.now ?? '');
  const comeTrue = now.calls.flatMap((call) => {
    const times = [call.actualBerthing, call.actualDeparture].map((time) => Date.parse(time ?? ''));
    const time = times.find((each) => each > believedUntil);
    if (time === undefined || solvedCalls.get(call.id)?.version !== call.version) return [];
    return aboutCall(
      call,
      time,
      'CHANGED',
      `has an actual time of ${local(time)}, which was still to come when the plan was made`,
    );
  });
  return [expiry, ...lacking, ...comeTrue];
}
