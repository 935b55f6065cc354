import { useState, type ReactNode } from 'react';
import type { ReplanInput } from '../generated/graphql';
import { useExpectedCalls } from '../plan/expected-calls';
import type { Schedule } from '../plan/schedule';
import type { Desk } from '../shell/desk';
import { linkTo } from '../shell/route';
import { CheckField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Notice } from '../ui/notice';
import { count } from '../ui/number-words';

/** Only a plan that is under way has a past to leave alone; a bygone week is planned whole. */
function isUnderWay({ from, assignments }: Schedule): boolean {
  const now = Date.now();
  return Date.parse(from) < now && assignments.some(({ departure }) => Date.parse(departure) > now);
}

export function FromNowField({ desk, base }: { desk: Desk; base: Schedule }): ReactNode {
  const { now } = base.setting;
  const followsClock = now !== null && now > base.from;
  const [fromNow, setFromNow] = useState(
    followsClock || desk.publishedPlan?.schedule.id === base.id,
  );
  if (!isUnderWay(base)) return null;
  return (
    <>
      <CheckField
        name="fromNow"
        label="Plan nothing before the present moment"
        checked={fromNow}
        onChange={({ target }) => setFromNow(target.checked)}
      />
      {fromNow && <UnrecordedNotice desk={desk} base={base} />}
    </>
  );
}

/** The planner may know that a vessel has come and gone. The solver knows only what is recorded. */
function UnrecordedNotice({ desk, base }: { desk: Desk; base: Schedule }): ReactNode {
  const expected = new Set(useExpectedCalls(desk.id).map(({ reference }) => reference));
  const overdue = base.assignments.filter(
    ({ call, berthing }) => expected.has(call.reference) && Date.parse(berthing) < Date.now(),
  );
  if (overdue.length === 0) return null;
  return (
    <Notice tone="warn" title={`${count(overdue.length, 'call')} should have berthed by now`}>
      A call counts as still waiting until its berthing or departure is recorded under{' '}
      <a href={linkTo({ view: 'data', terminal: desk.id })}>Data</a>.
    </Notice>
  );
}

/** Starts from the schedule in view, for a form that holds a `FromNowField`. */
export function replanOf(base: Schedule, values: FormValues): ReplanInput {
  const fromClock = values.text('fromNow') !== null;
  return { baselineId: base.id, now: fromClock ? undefined : base.from };
}
