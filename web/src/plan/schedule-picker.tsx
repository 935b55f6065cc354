import type { ReactElement } from 'react';
import { localTime } from '../../../src/chart/time-words';
import type { ScheduleEntryFragment } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate } from '../shell/route';
import { OBJECTIVES } from '../solve/objectives';
import { Options, type Option } from '../ui/fields';
import { money } from '../ui/number-words';

export const KINDS = { PLAN: 'Plan', REPLAN: 'Re-plan', WHAT_IF: 'What-if', STUDY: 'Study case' };

/** The recent schedules, with the published and the shown one however old they are. */
export function scheduleOptions(terminal: OpenTerminal, shown: ScheduleEntryFragment): Option[] {
  const published = terminal.publishedPlan?.schedule;
  const entries = [...terminal.schedules.nodes, ...(published ? [published] : []), shown];
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()].map(
    ({ id, kind, editedByHand, objective, createdAt, cost }) => {
      const made = localTime(Date.parse(createdAt), terminal.timeZone).toFormat('d LLL HH:mm');
      const name = id === published?.id ? 'Published plan' : KINDS[kind];
      const parts = [
        `${name} made ${made}${editedByHand ? ' by hand' : ''}`,
        objective === 'PLANNED'
          ? cost !== undefined && `cost ${money(cost)}`
          : OBJECTIVES[objective].name.toLowerCase(),
      ];
      return [id, parts.filter(Boolean).join(' · ')];
    },
  );
}

export function SchedulePicker(props: {
  terminal: OpenTerminal;
  shown: ScheduleEntryFragment;
}): ReactElement {
  const { terminal, shown } = props;
  return (
    <select
      aria-label="Schedule"
      value={shown.id}
      onChange={({ target }) => navigate({ terminal: terminal.id, schedule: target.value })}
    >
      <Options options={scheduleOptions(terminal, shown)} />
    </select>
  );
}
