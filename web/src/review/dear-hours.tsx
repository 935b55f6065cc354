import { useState, type ReactElement } from 'react';
import { dayAndTime, duration } from '../../../src/chart/time-words';
import { IMMUTABLE, useApi } from '../api/queries';
import { DearHoursDocument, type DearHoursQuery } from '../generated/graphql';
import { endOf, type Schedule } from '../plan/schedule';
import { dayAxis } from '../plots/day-axis';
import { Plot } from '../plots/plot';
import { usePalette } from '../shell/theme';
import { Card } from '../ui/card';
import { Options } from '../ui/fields';
import { compact, money } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';

type Price = NonNullable<DearHoursQuery['schedule']>['priceEstimates'][number];

const MOST_ROWS = 50;

/** What a price is for. */
function offerOf({ resource, berths }: Price): string {
  switch (resource) {
    case 'CRANES':
      return 'One more crane';
    case 'BERTH':
      return `One more berth like ${berths.join(', ')}`;
    case 'QUAY':
      return `100 m more of ${berths.join(', ')}`;
    case 'MOVEMENTS':
      return 'One more movement';
  }
}

/** When the plan is short of berths, cranes or movements, and what more of them would save. */
export function DearHours({ schedule }: { schedule: Schedule }): ReactElement {
  const query = useApi(DearHoursDocument, { id: schedule.id }, IMMUTABLE);
  const [chosen, choose] = useState<string>();
  const dearest = (query.data?.schedule?.priceEstimates ?? []).toSorted(
    (a, b) => b.pricePerHour - a.pricePerHour,
  );
  const offers = [...new Set(dearest.map(offerOf))];
  const offer = offers.find((one) => one === chosen) ?? offers.at(0);
  const picker = offer && (
    <select aria-label="What to add" value={offer} onChange={({ target }) => choose(target.value)}>
      <Options options={offers.map((one) => [one, one])} />
    </select>
  );
  return (
    <Card title="Dear hours" actions={picker}>
      <Loaded query={query} what="Loading the prices">
        {() =>
          offer ? (
            <Prices
              schedule={schedule}
              offer={offer}
              prices={dearest.filter((price) => offerOf(price) === offer)}
            />
          ) : (
            <p className="muted">
              This plan has no estimates. Either nothing is scarce in it, or it was made without
              them: by hand, by a simple method, or by a solve that ended early.
            </p>
          )
        }
      </Loaded>
    </Card>
  );
}

function Prices(props: { schedule: Schedule; offer: string; prices: Price[] }): ReactElement {
  const { schedule, offer } = props;
  const { timeZone } = schedule.setting;
  const palette = usePalette();
  const prices = props.prices.map(({ from, to, pricePerHour }) => ({
    from: Date.parse(from),
    to: Date.parse(to),
    pricePerHour,
  }));
  const end = Math.max(endOf(schedule), ...prices.map(({ to }) => to));
  return (
    <>
      <div className="columns">
        <Plot
          label={`${offer}: what it would save an hour, over time`}
          height={296}
          x={dayAxis(Date.parse(schedule.from), end, timeZone)}
          y={{ title: 'Would save an hour', domain: [0, prices[0].pricePerHour], format: compact }}
        >
          {(x, y) =>
            prices.map(({ from, to, pricePerHour }) => (
              <rect
                key={from}
                x={x(from)}
                y={y(pricePerHour)}
                width={Math.max(1, x(to) - x(from))}
                height={y(0) - y(pricePerHour)}
                fill={palette.selected}
              />
            ))
          }
        </Plot>
        <Table
          label="The dearest hours"
          short
          rows={prices.slice(0, MOST_ROWS)}
          columns={[
            { title: 'Dearest first', cell: ({ from }) => dayAndTime(from, timeZone) },
            { title: 'For', cell: ({ from, to }) => duration(to - from) },
            {
              title: 'Would save an hour',
              kind: 'number',
              cell: ({ pricePerHour }) => money(pricePerHour),
            },
          ]}
        />
      </div>
      <p className="hint">
        These are the solver’s estimates, from its dual prices. They show where to look, and do not
        add up: a what-if gives the real saving.
      </p>
    </>
  );
}
