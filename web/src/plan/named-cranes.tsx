import type { ReactElement } from 'react';
import { localTime } from '../../../src/chart/time-words';
import { Fact } from '../ui/card';
import type { Assignment, Schedule } from './schedule';

/** One line for each stretch in which the same cranes work. */
export function NamedCranes(props: {
  schedule: Schedule;
  assignment: Assignment;
  names: string[][] | null;
}): ReactElement {
  const { schedule, assignment, names } = props;
  if (!names) {
    return <p className="muted">Cranes could not be named for this plan; its warnings say why.</p>;
  }
  const start = Date.parse(assignment.handlingStart);
  const gangs = names.map((gang) => gang.join(', ') || 'None');
  return (
    <dl className="facts">
      {gangs.map((gang, slot) => {
        if (gang === gangs[slot - 1]) return null;
        const time = localTime(
          start + slot * schedule.slotMinutes * 60_000,
          schedule.setting.timeZone,
        );
        return (
          <Fact key={slot} label={`From ${time.toFormat('ccc HH:mm')}`}>
            {gang}
          </Fact>
        );
      })}
    </dl>
  );
}
