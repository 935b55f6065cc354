import type { ReactElement } from 'react';
import type { OpenReport } from '../reports/use-reports';
import { CallHeading } from './call-heading';
import type { LiveCall } from './live-calls';
import type { Schedule } from './schedule';

/** A selected call that the plan in view does not serve. */
export function UnplannedCallPanel(props: {
  schedule: Schedule;
  live: LiveCall;
  onReport: OpenReport;
  onClose: () => void;
}): ReactElement {
  const { schedule, live, ...actions } = props;
  const leftOut = schedule.unscheduled.find(({ call }) => call.reference === live.reference);
  return (
    <section className="stack" aria-label="Selected call">
      <CallHeading
        call={live}
        live={live}
        hasNewEta={live.status === 'EXPECTED'}
        timeZone={schedule.setting.timeZone}
        {...actions}
      />
      <p className="muted">
        {leftOut ? `This plan leaves it out: ${leftOut.reason}` : 'It is not in this plan.'}
      </p>
    </section>
  );
}
