import type { ReactElement } from 'react';
import { localTime } from '../../../src/chart/time-words';
import type { ScheduleEntryFragment } from '../generated/graphql';
import type { Desk } from '../shell/desk';
import { navigate } from '../shell/route';
import { Options, type Option } from '../ui/fields';
import { money } from '../ui/number-words';

const KINDS = { PLAN: 'Plan', REPLAN: 'Re-plan', WHAT_IF: 'What-if', STUDY: 'Study case' };

/** The recent schedules, with the published and the shown one however old they are. */
export function scheduleOptions(desk: Desk, shown: ScheduleEntryFragment): Option[] {
  const published = desk.publishedPlan?.schedule;
  const entries = [...desk.schedules.nodes, ...(published ? [published] : []), shown];
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()].map(
    ({ id, kind, createdAt, cost }) => {
      const made = localTime(Date.parse(createdAt), desk.timeZone).toFormat('d LLL HH:mm');
      const name = id === published?.id ? 'Published plan' : KINDS[kind];
      const parts = [`${name} made ${made}`, cost !== undefined && `cost ${money(cost)}`];
      return [id, parts.filter(Boolean).join(' · ')];
    },
  );
}

export function SchedulePicker(props: { desk: Desk; shown: ScheduleEntryFragment }): ReactElement {
  const { desk, shown } = props;
  return (
    <select
      aria-label="Schedule"
      value={shown.id}
      onChange={({ target }) => navigate({ terminal: desk.id, schedule: target.value })}
    >
      <Options options={scheduleOptions(desk, shown)} />
    </select>
  );
}
