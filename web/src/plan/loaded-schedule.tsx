import type { ReactElement, ReactNode } from 'react';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo, useRoute } from '../shell/route';
import { Empty, Loaded } from '../ui/states';
import { useSchedule, type Schedule } from './schedule';

/** A schedule of another terminal is not shown: what a planner did to it would change this one. */
export function LoadedSchedule(props: {
  terminal: OpenTerminal;
  id: string;
  children: (schedule: Schedule) => ReactNode;
}): ReactElement {
  const { terminal, id, children } = props;
  const { view } = useRoute();
  return (
    <Loaded query={useSchedule(id)} what="Loading the schedule">
      {({ schedule }) =>
        schedule?.terminalId === terminal.id ? (
          children(schedule)
        ) : (
          <Empty
            title="No such schedule"
            text="The link is wrong, this key may not see it, or it was an old draft that has been removed."
          >
            <a href={linkTo({ view, terminal: terminal.id })}>Go to the latest schedule</a>
          </Empty>
        )
      }
    </Loaded>
  );
}
