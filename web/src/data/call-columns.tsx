import type { ReactNode } from 'react';
import { metreMarks, placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import type { CallOrder, PlannedStaysQuery, StoredCallFragment } from '../generated/graphql';
import { Badge } from '../ui/notice';
import type { Column } from '../ui/table';
import { STATUSES } from './actuals';
import { nameCell, numberCell, timeCell } from './cells';

type CallColumn = Column<StoredCallFragment, CallOrder>;

/** The columns of the table of calls. `plan` is the schedule that the planned berths and times are from. */
export function callColumns(options: {
  calls: StoredCallFragment[];
  plan: PlannedStaysQuery['schedule'] | undefined;
  timeZone: string;
  edit: false | ((call: StoredCallFragment) => void);
}): CallColumn[] {
  const { calls, plan, timeZone, edit } = options;
  const preferred: CallColumn = {
    title: 'Preferred place',
    kind: 'secondary',
    cell: ({ preferred }) => preferred && placeName(preferred.berth, preferred.positionMetres),
  };
  return [
    {
      title: 'Vessel',
      order: 'VESSEL',
      cell: (call) => nameCell(call.vessel.name, edit && (() => edit(call))),
    },
    { title: 'Reference', order: 'REFERENCE', cell: (call) => call.reference },
    { title: 'Carrier', order: 'CARRIER', cell: (call) => call.carrier },
    { title: 'ETA', order: 'ETA', kind: 'time', cell: (call) => timeCell(call.eta, timeZone) },
    { title: 'ETD', order: 'ETD', kind: 'time', cell: (call) => timeCell(call.etd, timeZone) },
    ...(plan ? plannedColumns(plan, timeZone) : []),
    {
      title: 'Workload',
      order: 'WORKLOAD',
      kind: 'number',
      cell: (call) => numberCell(call.workload),
    },
    {
      title: 'Length (m)',
      order: 'LENGTH',
      kind: 'number',
      cell: (call) => numberCell(call.vessel.length),
    },
    {
      title: 'Draft (m)',
      order: 'ARRIVAL_DRAFT',
      kind: 'number',
      cell: (call) => numberCell(call.arrivalDraft),
    },
    ...(calls.some((call) => call.preferred) ? [preferred] : []),
    { title: 'Status', order: 'STATUS', cell: statusCell },
  ];
}

function plannedColumns(
  plan: NonNullable<PlannedStaysQuery['schedule']>,
  timeZone: string,
): CallColumn[] {
  const stays = new Map(plan.assignments.map((stay) => [stay.call.id, stay]));
  const leftOut = new Set(plan.unscheduled.map(({ call }) => call.id));
  return [
    {
      title: 'Planned berth',
      order: 'PLANNED_BERTH',
      cell({ id }) {
        const stay = stays.get(id);
        if (!stay) return leftOut.has(id) ? <Badge tone="bad">Left out</Badge> : undefined;
        const { berth, positionMetres: from, lengthMetres } = stay;
        return (
          <>
            {berth.name}
            {from !== null && (
              <p className="hint unbroken">{metreMarks(from, from + (lengthMetres ?? 0))}</p>
            )}
          </>
        );
      },
    },
    {
      title: 'Planned time',
      order: 'PLANNED_BERTHING',
      cell({ id }) {
        const stay = stays.get(id);
        return (
          stay && (
            <div className="unbroken">
              {dayAndTime(Date.parse(stay.berthing), timeZone)}
              <p className="hint">to {dayAndTime(Date.parse(stay.departure), timeZone)}</p>
            </div>
          )
        );
      },
    },
  ];
}

function statusCell({ pin, status, warnings }: StoredCallFragment): ReactNode {
  if (warnings.length > 0) return <Badge tone="bad">{STATUSES[status]}, doubtful</Badge>;
  return pin && status === 'EXPECTED' ? <Badge tone="info">Pinned</Badge> : STATUSES[status];
}
