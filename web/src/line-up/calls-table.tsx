import type { ReactElement, ReactNode } from 'react';
import type { SheetCallFragment, SheetFragment, SheetStayFragment } from '../generated/graphql';
import { Badge } from '../ui/notice';
import { decimal } from '../ui/number-words';
import { SheetCard } from './sheet-card';
import { placeOf, sheetTime } from './words';

const CHANGES = {
  NEW: { tone: 'good', label: 'New' },
  MOVED: { tone: 'warn', label: 'Moved' },
  CRANES_CHANGED: { tone: 'info', label: 'Cranes changed' },
  DROPPED: { tone: 'bad', label: 'Dropped' },
} as const;

const STATUSES = {
  EXPECTED: undefined,
  BERTHED: 'Alongside',
  DEPARTED: 'Sailed',
  CANCELLED: 'Cancelled',
};

export function CallsTable({ sheet }: { sheet: SheetFragment }): ReactElement {
  return (
    <SheetCard
      sheet={sheet}
      title="Line-up"
      headings={[
        ...['Vessel', 'Voyage', 'Berth', 'Arrival', 'Berthing', 'Departure'].map((title) => ({
          title,
        })),
        { title: sheet.workloadHeading, kind: 'number' },
        { title: 'Cranes', kind: 'number' },
        { title: 'Remarks' },
      ]}
      empty={sheet.calls.length === 0 && 'No calls on these days.'}
      notes={sheet.notes}
    >
      <tbody className="calls">
        {sheet.calls.map((call) => (
          <CallRow key={call.callId} sheet={sheet} call={call} />
        ))}
      </tbody>
    </SheetCard>
  );
}

function CallRow({ sheet, call }: { sheet: SheetFragment; call: SheetCallFragment }): ReactElement {
  const { stay, previous, change, remark } = call;
  const time = (instant: string): string => sheetTime(instant, sheet.timeZone);
  const compared = (words: (stay: SheetStayFragment) => string, isActual = false): ReactNode => (
    <Compared is={stay && words(stay)} was={previous && words(previous)} isActual={isActual} />
  );
  const status = STATUSES[call.status];
  return (
    <tr className={change ? 'changed' : undefined}>
      <th scope="row">
        {call.vessel} {change && <Badge tone={CHANGES[change].tone}>{CHANGES[change].label}</Badge>}
        {!sheet.carrier && call.carrier && <div className="hint">{call.carrier}</div>}
      </th>
      <td data-label="Voyage">{call.voyage ?? <span className="muted">–</span>}</td>
      <td data-label="Berth" className="place">
        {compared(placeOf)}
      </td>
      <td data-label="Arrival" className="time">
        {time(call.arrival)}
      </td>
      <td data-label="Berthing" className="time">
        {compared(({ berthing }) => time(berthing), call.isBerthingActual)}
      </td>
      <td data-label="Departure" className="time">
        {compared(({ departure }) => time(departure), call.isDepartureActual)}
      </td>
      <td data-label={sheet.workloadHeading} className="number">
        {decimal(call.workload)}
      </td>
      <td data-label="Cranes" className="number">
        {compared(({ cranes }) => `${cranes}`)}
      </td>
      <td className="remarks">
        {status && <div>{status}</div>}
        {remark && <strong className="bad">{remark}</strong>}
      </td>
    </tr>
  );
}

/** A value of a stay, over what it was if that differs. */
function Compared(props: {
  is: string | null;
  was: string | null;
  isActual: boolean;
}): ReactElement {
  const { is, was, isActual } = props;
  const differs = was !== null && was !== is;
  return (
    <div>
      {is === null ? <span className="muted">–</span> : differs ? <strong>{is}</strong> : is}
      {isActual && <div className="hint">actual</div>}
      {differs && <div className="hint">was {was}</div>}
    </div>
  );
}
