import { useEffect, useState, type ReactElement } from 'react';
import { useAccess } from '../shell/access';
import type { Desk } from '../shell/desk';
import { linkTo, navigate } from '../shell/route';
import { RunPanel } from '../solve/run-panel';
import { isActive } from '../solve/use-progress';
import { SolveDialog } from '../solve/solve-dialog';
import { WhatIfDialog } from '../solve/what-if-dialog';
import { Empty, Loaded, Loading } from '../ui/states';
import { FirstSteps } from './first-steps';
import { useSchedule, useScheduleId } from './schedule';
import { ScheduleView } from './schedule-view';

export function PlanPage({ desk }: { desk: Desk }): ReactElement {
  const { plan: mayPlan } = useAccess();
  const scheduleId = useScheduleId(desk);
  const query = useSchedule(scheduleId);
  const [dialog, setDialog] = useState<'solve' | 'what-if'>();
  const close = (): void => setDialog(undefined);
  const run = desk.solveRuns?.nodes.at(0);

  // A run that was started or watched here leads on to its schedule.
  const [followed, follow] = useState(run && isActive(run.state) ? run.id : undefined);
  const result = desk.solveRuns?.nodes.find(({ id }) => id === followed)?.schedule?.id;
  useEffect(() => {
    if (result) navigate({ terminal: desk.id, schedule: result });
  }, [desk.id, result]);

  // Suppositions do not add up: beside a what-if, new solves start from the latest real plan.
  const supposed = query.data?.schedule?.publishable === false;
  const baseId = supposed ? desk.drafts.nodes.at(0)?.id : scheduleId;
  const loaded = useSchedule(baseId).data?.schedule;
  const base = loaded && loaded.id === baseId ? loaded : undefined;
  return (
    <div className="plan-page">
      {scheduleId ? (
        <Loaded query={query} what="Loading the schedule">
          {({ schedule }) =>
            schedule ? (
              <ScheduleView
                desk={desk}
                schedule={schedule}
                onStarted={follow}
                actions={
                  mayPlan && (
                    <>
                      <button disabled={!base} onClick={() => setDialog('what-if')}>
                        What if…
                      </button>
                      <button className="primary" onClick={() => setDialog('solve')}>
                        Solve…
                      </button>
                    </>
                  )
                }
              />
            ) : (
              <Empty title="No such schedule" text="The link is wrong, or this key may not see it.">
                <a href={linkTo({ terminal: desk.id })}>Go to the latest schedule</a>
              </Empty>
            )
          }
        </Loaded>
      ) : (
        <div className="plan-body">
          <div className="card chart-card">
            {run && isActive(run.state) ? (
              <Loading what="Making the first plan" />
            ) : (
              <FirstSteps desk={desk} onSolve={() => setDialog('solve')} />
            )}
          </div>
          {run && (
            <aside className="card side-panel" aria-label="Details">
              <RunPanel key={run.id} run={run} />
            </aside>
          )}
        </div>
      )}
      {dialog === 'solve' && (
        <SolveDialog desk={desk} base={base} onStarted={follow} onClose={close} />
      )}
      {dialog === 'what-if' && base && (
        <WhatIfDialog desk={desk} base={base} onStarted={follow} onClose={close} />
      )}
    </div>
  );
}
