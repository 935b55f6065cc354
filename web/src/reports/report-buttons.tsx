import type { ReactNode } from 'react';
import type { CallStatus } from '../generated/graphql';
import { useAccess } from '../shell/access';
import { REPORTS, type ReportKind } from './report-kinds';
import type { OpenReport } from './use-reports';

/** Whatever can happen next to a call. */
export function ReportButtons(props: {
  call: { id: string; status: CallStatus };
  onReport: OpenReport;
}): ReactNode {
  const { call, onReport } = props;
  if (!useAccess().editCalls) return null;
  const kinds = Object.keys(REPORTS) as ReportKind[];
  return (
    <div className="report-buttons" role="group" aria-label="Say what happened">
      {kinds
        .filter((kind) => REPORTS[kind].statuses.includes(call.status))
        .map((kind) => (
          <button key={kind} onClick={() => onReport(call.id, kind)}>
            {REPORTS[kind].label}
          </button>
        ))}
      <button onClick={() => onReport(call.id, 'edit')}>Edit the call</button>
    </div>
  );
}
