import { useState, type ReactElement } from 'react';
import { useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import {
  RateEstimateDocument,
  UpdateTerminalDocument,
  type TerminalSettingsFragment,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { Card, Figure } from '../ui/card';
import { Options, type Option } from '../ui/fields';
import { ErrorNotice } from '../ui/notice';
import { decimal, sampleWords } from '../ui/number-words';
import { Loaded } from '../ui/states';

const PERIODS: Option[] = [
  ['', 'All past calls'],
  ['365', 'The last year'],
  ['90', 'The last 90 days'],
  ['30', 'The last 30 days'],
];

const hundredths = (value: number): number => Math.round(value * 100) / 100;

/** The crane rate that departed calls show, which a planner may take as the terminal's. */
export function RateEstimate({ stored }: { stored: TerminalSettingsFragment }): ReactElement {
  const [days, setDays] = useState('');
  const [opened] = useState(Date.now);
  const from = days ? new Date(opened - Number(days) * 86_400_000).toISOString() : undefined;
  const query = useApi(RateEstimateDocument, { id: stored.id, from });
  const period = (
    <select
      aria-label="Calls to estimate from"
      value={days}
      onChange={({ target }) => setDays(target.value)}
    >
      <Options options={PERIODS} />
    </select>
  );
  return (
    <Card title="Estimate of the crane rate" actions={period}>
      <Loaded query={query} what="Estimating">
        {({ terminal }) =>
          terminal?.rateEstimate.mean ? (
            <Estimate
              {...terminal.rateEstimate}
              mean={terminal.rateEstimate.mean}
              stored={stored}
            />
          ) : (
            <p className="muted">No call to go by{days && ' in this period'}.</p>
          )
        }
      </Loaded>
      <p className="hint">
        A call counts once it has departed and its crane-hours are recorded: open it under Calls,
        and see What has happened. Its rate is its workload over those hours.
      </p>
    </Card>
  );
}

function Estimate(props: {
  stored: TerminalSettingsFragment;
  mean: number;
  stdDev: number | null;
  sampleSize: number;
}): ReactElement {
  const { stored, mean, stdDev, sampleSize } = props;
  const { id, version, craneRate: stated } = stored;
  const craneRate = {
    mean: hundredths(mean),
    stdDev: stdDev === null ? stated.stdDev : hundredths(stdDev),
  };
  const isInUse = craneRate.mean === stated.mean && craneRate.stdDev === stated.stdDev;
  const take = useAction(() =>
    request(UpdateTerminalDocument, { id, version, input: { craneRate } }),
  );
  return (
    <>
      <dl className="figures">
        <Figure label="An hour" value={decimal(mean)} note={`Plans use ${decimal(stated.mean)}`} />
        <Figure
          label="Standard deviation"
          value={stdDev === null ? 'Unknown' : decimal(stdDev)}
          note={`Plans use ${stated.stdDev === null ? 'none' : decimal(stated.stdDev)}`}
        />
      </dl>
      <ErrorNotice error={take.error} />
      <div className="row apart">
        <span className="muted">{sampleWords(sampleSize)}</span>
        {useAccess().plan && (
          <button disabled={take.isPending || isInUse} onClick={() => take.mutate()}>
            {isInUse ? 'The estimate is in use' : 'Use the estimate'}
          </button>
        )}
      </div>
    </>
  );
}
