import type { ReactElement } from 'react';
import { LoadedSchedule } from '../plan/loaded-schedule';
import type { Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { ErrorNotice } from '../ui/notice';
import { Empty, Loading } from '../ui/states';
import { BerthingChances } from './berthing-chances';
import { useStayRisks } from './use-stay-risks';

/** The risk view of a carrier's key: its own calls in the published plan, and no costs. */
export function CarrierRiskPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const published = terminal.publishedPlan?.schedule.id;
  return (
    <div className="page stack">
      {published ? (
        <LoadedSchedule terminal={terminal} id={published}>
          {(schedule) => <OwnChances schedule={schedule} />}
        </LoadedSchedule>
      ) : (
        <div className="card">
          <Empty
            title="Nothing is published yet"
            text="Once a plan is, this page shows each of your vessels’ chance to berth on time."
          />
        </div>
      )}
    </div>
  );
}

function OwnChances({ schedule }: { schedule: Schedule }): ReactElement {
  const { risks, error } = useStayRisks(schedule.id);
  if (risks) return <BerthingChances schedule={schedule} risks={risks} />;
  return error ? <ErrorNotice error={error} /> : <Loading what="Playing the plan forward" />;
}
