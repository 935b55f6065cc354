import type { ReactNode } from 'react';
import type { ReplanInput } from '../generated/graphql';
import type { Schedule } from '../plan/schedule';
import type { Desk } from '../shell/desk';
import { CheckField } from '../ui/fields';
import type { FormValues } from '../ui/form';

/** Only a plan that is under way has a past to leave alone; a bygone week is planned whole. */
function isUnderWay({ from, assignments }: Schedule): boolean {
  const now = Date.now();
  return Date.parse(from) < now && assignments.some(({ departure }) => Date.parse(departure) > now);
}

export function FromNowField({ desk, base }: { desk: Desk; base: Schedule }): ReactNode {
  if (!isUnderWay(base)) return null;
  const { now } = base.setting;
  const followsClock = now !== null && now > base.from;
  return (
    <CheckField
      name="fromNow"
      label="Plan nothing before the present moment"
      defaultChecked={followsClock || desk.publishedPlan?.schedule.id === base.id}
    />
  );
}

/** Starts from the schedule in view, for a form that holds a `FromNowField`. */
export function replanOf(base: Schedule, values: FormValues): ReplanInput {
  const fromClock = values.text('fromNow') !== null;
  return { baselineId: base.id, now: fromClock ? undefined : base.from };
}
