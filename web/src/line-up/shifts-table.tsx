import type { ReactElement, ReactNode } from 'react';
import { localTime } from '../../../src/chart/time-words';
import type { SheetFragment, SheetWorkFragment } from '../generated/graphql';
import { count, decimal } from '../ui/number-words';
import { SheetCard } from './sheet-card';
import { hoursOf, placeOf } from './words';

const HEADINGS = [
  { title: 'Vessel' },
  { title: 'Berth' },
  { title: 'Cranes' },
  { title: 'Crane-hours', kind: 'number' as const },
];

export function ShiftsTable(props: { sheet: SheetFragment; actions: ReactNode }): ReactElement {
  const { sheet, actions } = props;
  const { timeZone } = sheet;
  return (
    <SheetCard
      sheet={sheet}
      title="Cranes by shift"
      headings={HEADINGS}
      actions={actions}
      empty={sheet.shifts.length === 0 && 'This plan has no shifts on these days.'}
      notes={sheet.shiftNotes}
    >
      {sheet.shifts.map((shift) => (
        <tbody key={shift.from} className="shift">
          <tr className="shift-name">
            <th scope="rowgroup" colSpan={HEADINGS.length}>
              {localTime(Date.parse(shift.from), timeZone).toFormat('ccc d LLL')}, {shift.name}{' '}
              {hoursOf(shift, timeZone)}
              {shift.work.length === 0 && <span className="hint"> · no work planned</span>}
            </th>
          </tr>
          {shift.work.map((work) => (
            <WorkRow key={work.call.callId} work={work} timeZone={timeZone} />
          ))}
        </tbody>
      ))}
    </SheetCard>
  );
}

function WorkRow({ work, timeZone }: { work: SheetWorkFragment; timeZone: string }): ReactElement {
  const { vessel, stay, remark } = work.call;
  const gangs =
    work.gangs.length > 0
      ? work.gangs
      : [{ ...work, cranes: [`Up to ${count(work.mostCranes, 'crane')}`] }];
  return (
    <tr>
      <th scope="row">
        {vessel}
        {remark && <div className="small bad">{remark}</div>}
      </th>
      <td data-label="Berth" className="place">
        {stay && placeOf(stay)}
      </td>
      <td data-label="Cranes" className="gangs">
        <ul>
          {gangs.map((gang) => (
            <li key={gang.from + gang.to}>
              <span className="muted">{hoursOf(gang, timeZone)}</span>{' '}
              <strong>{gang.cranes.join(', ')}</strong>
            </li>
          ))}
        </ul>
      </td>
      <td data-label="Crane-hours" className="number">
        {decimal(work.craneHours)}
      </td>
    </tr>
  );
}
