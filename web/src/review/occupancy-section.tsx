import type { ReactElement } from 'react';
import { LoadedSchedule } from '../plan/loaded-schedule';
import { useScheduleId } from '../plan/schedule';
import { SchedulePicker } from '../plan/schedule-picker';
import type { OpenTerminal } from '../shell/open-terminal';
import { Empty } from '../ui/states';
import { DearHours } from './dear-hours';
import { Occupancy } from './occupancy';

export function OccupancySection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const scheduleId = useScheduleId(terminal);
  if (!scheduleId) {
    return (
      <div className="card">
        <Empty
          title="No plan yet"
          text="Once there is one, this page shows how full it keeps each berth, and when one more berth or crane would save most."
        />
      </div>
    );
  }
  return (
    <LoadedSchedule terminal={terminal} id={scheduleId}>
      {(schedule) => (
        <>
          <div>
            <SchedulePicker terminal={terminal} shown={schedule} />
          </div>
          <Occupancy schedule={schedule} />
          <DearHours schedule={schedule} />
        </>
      )}
    </LoadedSchedule>
  );
}
