import { useQuery } from '@tanstack/react-query';
import type { CSSProperties, ReactElement } from 'react';
import { dayAndTime, localTime } from '../../../src/chart/time-words';
import { apiKey } from '../api/api-key';
import { IMMUTABLE } from '../api/queries';
import { request } from '../api/request';
import { OccupancyDocument } from '../generated/graphql';
import { endOf, type Schedule } from '../plan/schedule';
import { Card } from '../ui/card';
import { percent } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { dayRuns, type DayRun } from './day-runs';

interface BerthUse {
  berth: string;
  occupiedHours: number;
  openHours: number;
  days: { from: string; share: number }[];
}

/** How much of the accent colour a full berth gets. Text stays legible on it. */
const DARKEST_PERCENT = 45;

/** Berth by berth and day by day, until the plan's last departure. */
export function Occupancy({ schedule }: { schedule: Schedule }): ReactElement {
  const { id, setting } = schedule;
  const { timeZone } = setting;
  // The empty days at the end of a horizon would make every berth look idle.
  const [from, to] = [
    Date.parse(schedule.from),
    Math.min(endOf(schedule), Date.parse(schedule.to)),
  ];
  const query = useQuery({
    ...IMMUTABLE,
    queryKey: [apiKey.use(), 'occupancy', id],
    queryFn: () => readOccupancy(id, dayRuns(from, to, timeZone)),
  });
  const dayColumn = ({ from: start }: BerthUse['days'][number], day: number): Column<BerthUse> => ({
    title: localTime(Date.parse(start), timeZone).toFormat('ccc d LLL'),
    kind: 'shade',
    cell: ({ days }) => <Shade share={days[day].share} />,
  });
  return (
    <Card title="Berth occupancy">
      <Loaded query={query} what="Working out the occupancy">
        {(berths) =>
          berths.length === 0 ? (
            <p className="muted">No berth is in use in this plan’s period.</p>
          ) : (
            <>
              <Table
                label="Occupancy by berth and day"
                rows={berths}
                columns={[
                  {
                    title: 'Berth',
                    cell: ({ berth }) => <span className="unbroken">{berth}</span>,
                  },
                  {
                    title: 'In all',
                    kind: 'number',
                    cell: ({ occupiedHours, openHours }) =>
                      openHours > 0 ? (
                        <strong>{percent(occupiedHours / openHours)}</strong>
                      ) : (
                        'Closed'
                      ),
                  },
                  ...berths[0].days.map(dayColumn),
                ]}
              />
              <p className="hint">
                The share of its open hours in which a berth has a vessel, from{' '}
                {dayAndTime(from, timeZone)} to {dayAndTime(to, timeZone)}. At a continuous berth, a
                vessel counts by the metres that it takes.
              </p>
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

function Shade({ share }: { share: number }): ReactElement {
  const style = { '--shade': `${share * DARKEST_PERCENT}%` } as CSSProperties;
  return <div style={style}>{Math.round(share * 100)}%</div>;
}

async function readOccupancy(id: string, runs: DayRun[]): Promise<BerthUse[]> {
  const answers = await Promise.all(
    runs.map(({ from, to, dayMillis }) =>
      request(OccupancyDocument, {
        id,
        from: new Date(from).toISOString(),
        to: new Date(to).toISOString(),
        stepMinutes: Math.ceil(dayMillis / 60_000),
      }),
    ),
  );
  const berths = new Map<string, BerthUse>();
  for (const part of answers.flatMap(({ schedule }) => schedule?.berthOccupancy ?? [])) {
    const before = berths.get(part.berth);
    berths.set(part.berth, {
      berth: part.berth,
      occupiedHours: (before?.occupiedHours ?? 0) + part.occupiedHours,
      openHours: (before?.openHours ?? 0) + part.openHours,
      days: [...(before?.days ?? []), ...part.periods],
    });
  }
  return [...berths.values()];
}
