import { useState, type ReactNode } from 'react';
import type { ReplanInput } from '../generated/graphql';
import { useExpectedCalls } from '../plan/expected-calls';
import { hasBegun, type Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { CheckField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Notice } from '../ui/notice';
import { count } from '../ui/number-words';

/** Whether the present lies among the open calls, so that a plan of them all would rewrite the past. */
function isAtWork({ openCalls, openCallsByEtd }: OpenTerminal): boolean {
  const now = Date.now();
  return (
    openCalls.earliest.some(({ eta }) => Date.parse(eta) < now) &&
    openCallsByEtd.latest.some(({ etd }) => Date.parse(etd) > now)
  );
}

/** Without a `base`, it goes by the open calls alone. */
export function FromNowField({
  terminal,
  base,
}: {
  terminal: OpenTerminal;
  base?: Schedule;
}): ReactNode {
  const followsClock = !!base?.setting.now && base.setting.now > base.from;
  const [fromNow, setFromNow] = useState(
    followsClock || terminal.publishedPlan !== null || isAtWork(terminal),
  );
  if (!(base ? hasBegun(base) : isAtWork(terminal))) return null;
  return (
    <>
      <CheckField
        name="fromNow"
        label="Plan nothing before the present moment"
        checked={fromNow}
        onChange={({ target }) => setFromNow(target.checked)}
      />
      {fromNow && base && <UnrecordedNotice terminal={terminal} base={base} />}
    </>
  );
}

/** The planner may know that a vessel has come and gone. The solver knows only what is recorded. */
function UnrecordedNotice({
  terminal,
  base,
}: {
  terminal: OpenTerminal;
  base: Schedule;
}): ReactNode {
  const expected = new Set(useExpectedCalls(terminal.id).map(({ reference }) => reference));
  const overdue = base.assignments.filter(
    ({ call, berthing }) => expected.has(call.reference) && Date.parse(berthing) < Date.now(),
  );
  if (overdue.length === 0) return null;
  return (
    <Notice tone="warn" title={`${count(overdue.length, 'call')} should have berthed by now`}>
      A call counts as still waiting until its berthing or departure is recorded. See{' '}
      <a href={linkTo({ view: 'attention', terminal: terminal.id })}>Attention</a>.
    </Notice>
  );
}

/** Starts from the schedule in view, if there is one, for a form that holds a `FromNowField`. */
export function replanOf(base: Schedule | undefined, values: FormValues): ReplanInput {
  const fromClock = values.text('fromNow') !== null;
  return { baselineId: base?.id, now: fromClock ? undefined : base?.from };
}
