import type { ReactElement, ReactNode } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import { describeWorkLeft } from '../attention/vessels-alongside';
import { STATUSES } from '../data/actuals';
import type { CallStatus } from '../generated/graphql';
import { ReportButtons } from '../reports/report-buttons';
import type { OpenReport } from '../reports/use-reports';
import { Fact } from '../ui/card';
import { IconButton } from '../ui/icon';
import { Badge } from '../ui/notice';
import type { LiveCall } from './live-calls';

/** The top of a selected call: who it is, what has happened to it, and the buttons to say more. */
export function CallHeading(props: {
  call: { id: string; reference: string; vessel: { name: string }; status: CallStatus };
  carrier?: string | null;
  live?: LiveCall;
  /** Whether it is expected at a time that the plan in view does not know. */
  hasNewEta: boolean;
  timeZone: string;
  onReport: OpenReport;
  onClose: () => void;
  /** Badges. */
  children?: ReactNode;
}): ReactElement {
  const { call, carrier, live, hasNewEta, timeZone, onReport, onClose, children } = props;
  const time = (instant: string): string => dayAndTime(Date.parse(instant), timeZone);
  return (
    <div className="stack tight">
      <div className="row apart single">
        <h2>{call.vessel.name}</h2>
        <IconButton icon="close" label="Close the call" onClick={onClose} />
      </div>
      <div className="row">
        <span className="muted">{[call.reference, carrier].filter(Boolean).join(' · ')}</span>
        {call.status !== 'EXPECTED' && <Badge tone="info">{STATUSES[call.status]}</Badge>}
        {live?.workLeft?.overdueSince && <Badge tone="bad">Overdue</Badge>}
        {children}
      </div>
      <ReportButtons call={call} onReport={onReport} />
      {live && (hasNewEta || live.actualBerthing || live.actualDeparture) && (
        <dl className="facts recorded">
          <Fact label="Now expected">{hasNewEta && time(live.eta)}</Fact>
          <Fact label="Berthed">{live.actualBerthing && time(live.actualBerthing)}</Fact>
          <Fact label="At">
            {live.actualBerth && placeName(live.actualBerth, live.actualPositionMetres)}
          </Fact>
          <Fact label="Work left">
            {live.workLeft && describeWorkLeft(live.workLeft, timeZone)}
          </Fact>
          <Fact label="Sailed">{live.actualDeparture && time(live.actualDeparture)}</Fact>
        </dl>
      )}
    </div>
  );
}
