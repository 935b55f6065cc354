import type { ReactElement, ReactNode } from 'react';
import type { Assignment, Schedule } from '../plan/schedule';
import { Card } from '../ui/card';
import { Table, type Column } from '../ui/table';
import { meanHours, windowWords } from './risk-words';
import { Share } from './share';
import type { StayRisk } from './use-stay-risks';

/** When each vessel of a plan is likely to berth and to leave. One without a risk reads as unknown. */
export function BerthingChances(props: {
  schedule: Schedule;
  risks: StayRisk[];
  short?: boolean;
}): ReactElement {
  const { schedule, risks } = props;
  const { timeZone } = schedule.setting;
  const byCall = new Map(risks.map((risk) => [risk.call, risk]));
  const column = (
    title: string,
    cell: (risk: StayRisk, stay: Assignment) => ReactNode,
    kind?: 'number' | 'time',
  ): Column<Assignment> => ({
    title,
    kind,
    cell(stay) {
      const risk = byCall.get(stay.call.reference);
      return risk ? cell(risk, stay) : 'Unknown';
    },
  });
  const anyLate = risks.some(({ coversLateness }) => coversLateness);
  const own = (risk: StayRisk): number => risk.meanDelayHours - risk.meanTerminalDelayHours;
  const lateness = [
    column('Delay from own lateness', (risk) => meanHours(own(risk)), 'number'),
    column('Delay at the terminal', (risk) => meanHours(risk.meanTerminalDelayHours), 'number'),
  ];
  return (
    <Card title="When each vessel berths and leaves">
      <Table
        label="Calls in order of berthing"
        short={props.short}
        rows={schedule.assignments}
        empty="This plan serves no calls."
        columns={[
          { title: 'Vessel', cell: ({ call }) => call.vessel.name },
          column('Chance to berth on time', (risk, { alongside }) =>
            alongside ? 'Alongside' : <Share value={risk.berthsOnTime} />,
          ),
          column(
            'Berths, 9 times in 10',
            (risk) => windowWords(risk.berthingWindow, timeZone),
            'time',
          ),
          column(
            'Leaves, 9 times in 10',
            (risk) => windowWords(risk.departureWindow, timeZone),
            'time',
          ),
          ...(anyLate ? lateness : []),
        ]}
      />
      <p className="hint">
        On time is at the planned berthing, with which its window starts.{' '}
        {anyLate
          ? 'Delays are mean hours past the planned departure.'
          : 'These ships are taken to arrive on time.'}{' '}
        {risks.some(({ coversCraneRate }) => !coversCraneRate) &&
          'Where the crane rate has no standard deviation, the figures do not allow for slow cranes.'}
      </p>
    </Card>
  );
}
