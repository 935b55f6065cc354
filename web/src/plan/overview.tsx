import { useMemo, useState, type ReactElement } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { STATUSES } from '../data/actuals';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { RunPanel } from '../solve/run-panel';
import type { LiveCall } from './live-calls';
import { Warnings } from './notices';
import { PinnedCalls } from './pins';
import type { Schedule } from './schedule';

/** The side panel while no call is selected. */
export function Overview(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  calls: LiveCall[];
  showRun: boolean;
  onSelect: (call: string) => void;
}): ReactElement {
  const { terminal, schedule, calls, showRun, onSelect } = props;
  const { plan: mayPlan } = useAccess();
  const [search, setSearch] = useState('');
  const entries = useMemo(() => callEntries(schedule, calls), [schedule, calls]);
  const found = entries.filter(({ name, reference }) =>
    `${name} ${reference}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  // How it was solved matters while it is a draft. Once it is in force, its calls come first.
  const isPublished = terminal.publishedPlan?.schedule.id === schedule.id;
  const run = showRun && schedule.run && (
    <RunPanel key={schedule.run.id} terminal={terminal} run={schedule.run} />
  );
  return (
    <>
      <Warnings schedule={schedule} />
      {!isPublished && run}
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
          {found.map(({ reference, name, note }) => (
            <li key={reference}>
              <button onClick={() => onSelect(reference)}>
                <span className="name">{name}</span>
                <span className="hint">{note}</span>
              </button>
            </li>
          ))}
        </ul>
        {found.length === 0 && <p className="muted">There is no such call around this plan.</p>}
      </section>
      {isPublished && run}
      <p className="hint">
        On the chart, scroll to zoom and drag the time axis to pan. The arrow keys go from stay to
        stay.
        {mayPlan &&
          ' Drag a stay, or hold Shift with the arrows, to move it. Drag on empty quay to close it, or on the cranes for an outage.'}
      </p>
    </>
  );
}

/** Open calls that the plan lacks come first, then its stays, and last those that are over. */
function callEntries(
  { assignments, setting, to }: Schedule,
  calls: LiveCall[],
): { reference: string; name: string; note: string }[] {
  const statuses = new Map(calls.map(({ id, status }) => [id, status]));
  const planned = new Set(assignments.map(({ call }) => call.id));
  const lacking = calls
    .filter(({ id, status, eta }) => !planned.has(id) && isOpen(status) && eta < to)
    .map(({ reference, vessel }) => ({ reference, name: vessel.name, note: 'Not in this plan' }));
  const stays = assignments.map(({ call: { id, reference, vessel }, berthing }) => {
    const status = statuses.get(id) ?? 'EXPECTED';
    const note =
      status === 'EXPECTED' ? dayAndTime(Date.parse(berthing), setting.timeZone) : STATUSES[status];
    return { reference, name: vessel.name, note, isOver: !isOpen(status) };
  });
  return [...lacking, ...stays.toSorted((a, b) => Number(a.isOver) - Number(b.isOver))];
}

function isOpen(status: LiveCall['status']): boolean {
  return status === 'EXPECTED' || status === 'BERTHED';
}
