import { useState, type ReactElement } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { RunPanel } from '../solve/run-panel';
import { Bullets, Notice } from '../ui/notice';
import { PinnedCalls } from './pins';
import type { Schedule } from './schedule';

/** The side panel while no call is selected. */
export function Overview(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  showRun: boolean;
  onSelect: (call: string) => void;
}): ReactElement {
  const { terminal, schedule, showRun, onSelect } = props;
  const { plan: mayPlan } = useAccess();
  const [search, setSearch] = useState('');
  const found = schedule.assignments.filter(({ call }) =>
    `${call.vessel.name} ${call.reference}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <>
      {!!schedule.warnings?.length && (
        <Notice tone="warn">
          <Bullets items={schedule.warnings} most={2} />
        </Notice>
      )}
      {showRun && schedule.run && (
        <RunPanel key={schedule.run.id} terminal={terminal} run={schedule.run} />
      )}
      {mayPlan && <PinnedCalls terminal={terminal} />}
      <section className="stack tight">
        <div className="row apart single">
          <h2>Calls</h2>
          <input
            type="search"
            aria-label="Find a vessel"
            placeholder="Find a vessel"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
        <ul className="call-list">
          {found.map(({ call, berthing }) => (
            <li key={call.reference}>
              <button onClick={() => onSelect(call.reference)}>
                <span className="name">{call.vessel.name}</span>
                <span className="hint">
                  {dayAndTime(Date.parse(berthing), schedule.setting.timeZone)}
                </span>
              </button>
            </li>
          ))}
        </ul>
        {found.length === 0 && <p className="muted">This plan serves no such call.</p>}
      </section>
      <p className="hint">
        On the chart, scroll to zoom and drag to pan. The arrow keys go from stay to stay.
        {mayPlan && ' Drag a stay, or hold Shift with the arrows, to move it.'}
      </p>
    </>
  );
}
