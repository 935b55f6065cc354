import { useEffect, useState, type ReactElement } from 'react';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate } from '../shell/route';
import { RunPanel } from '../solve/run-panel';
import { SolveDialog } from '../solve/solve-dialog';
import { isActive } from '../solve/use-progress';
import { WhatIfDialog } from '../solve/what-if-dialog';
import { Loading } from '../ui/states';
import { FirstSteps } from './first-steps';
import { LoadedSchedule } from './loaded-schedule';
import { useSchedule, useScheduleId } from './schedule';
import { ScheduleView } from './schedule-view';

export function PlanPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayPlan } = useAccess();
  const scheduleId = useScheduleId(terminal);
  const [dialog, setDialog] = useState<'solve' | 'what-if'>();
  const close = (): void => setDialog(undefined);
  const run = terminal.solveRuns?.nodes.at(0);

  // A run that was started or watched here leads on to its schedule.
  const [followed, follow] = useState(
    run && isActive(run.state) && !run.automatic ? run.id : undefined,
  );
  const result = terminal.solveRuns?.nodes.find(({ id }) => id === followed)?.schedule?.id;
  useEffect(() => {
    if (result) navigate({ terminal: terminal.id, schedule: result });
  }, [terminal.id, result]);

  // Beside a what-if, a solve starts from the latest real plan.
  const shown = useSchedule(scheduleId).data?.schedule;
  const supposed = shown?.publishable === false;
  const baseId = supposed ? terminal.drafts.nodes.at(0)?.id : scheduleId;
  const loaded = useSchedule(baseId).data?.schedule;
  const base = loaded && loaded.id === baseId ? loaded : undefined;
  const actions = (
    <>
      <button disabled={!base} onClick={() => setDialog('what-if')}>
        What if…
      </button>
      <button className="primary" onClick={() => setDialog('solve')}>
        Solve…
      </button>
    </>
  );
  return (
    <div className="plan-page">
      {scheduleId ? (
        <LoadedSchedule terminal={terminal} id={scheduleId}>
          {(schedule) => (
            <ScheduleView
              terminal={terminal}
              schedule={schedule}
              onStarted={follow}
              actions={mayPlan && actions}
            />
          )}
        </LoadedSchedule>
      ) : (
        <div className="plan-body">
          <div className="card chart-card">
            {run && isActive(run.state) ? (
              <Loading what="Making the first plan" />
            ) : (
              <FirstSteps terminal={terminal} onSolve={() => setDialog('solve')} />
            )}
          </div>
          {run && (
            <aside className="card side-panel" aria-label="Details">
              <RunPanel key={run.id} terminal={terminal} run={run} />
            </aside>
          )}
        </div>
      )}
      {dialog === 'solve' && (
        <SolveDialog terminal={terminal} base={base} onStarted={follow} onClose={close} />
      )}
      {dialog === 'what-if' && base && (
        <WhatIfDialog
          terminal={terminal}
          base={base}
          earlier={shown?.kind === 'WHAT_IF' ? shown : undefined}
          onStarted={follow}
          onClose={close}
        />
      )}
    </div>
  );
}
