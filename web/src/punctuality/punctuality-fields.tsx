import { useState, type ReactElement } from 'react';
import { LATEST_HOURS } from '../../../src/chart/solver-terms';
import type { PunctualityRowFragment as Row } from '../generated/graphql';
import { NumberField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { count } from '../ui/number-words';
import { RowsField } from '../ui/rows-field';
import { rowsOf, useEstimate } from './use-estimate';

const inPercent = (share: number): number => Number((share * 100).toPrecision(10));

/** The rows of one punctuality, which a click fills in from the history of ETAs. */
export function PunctualityFields(props: {
  terminalId: string;
  /** Whose history to offer. Null: that of all ships. */
  carrier: string | null;
  stored: Row[];
  /** What holds without any row. */
  otherwise: string;
}): ReactElement {
  const { terminalId, carrier, stored, otherwise } = props;
  const estimate = useEstimate(terminalId, carrier).data?.terminal?.punctualityEstimate;
  // Each filling starts the list anew, also over what was typed since the last.
  const [{ rows, fillings }, setFilled] = useState({ rows: stored, fillings: 0 });
  return (
    <>
      <RowsField
        key={fillings}
        name="punctuality"
        legend="Punctuality"
        hint={`By how far ahead the ETA lies, nearest first. A single row holds for every ETA. ${otherwise}`}
        noun="Row"
        initial={rows}
      >
        {(prefix, row) => (
          <>
            <NumberField
              label="Days ahead"
              name={`${prefix}daysAhead`}
              initial={row?.daysAhead}
              required
            />
            <NumberField
              label="On time (%)"
              name={`${prefix}onTime`}
              initial={row && inPercent(row.onTime)}
              max={100}
              required
            />
            <NumberField
              label="Otherwise late by (hours)"
              name={`${prefix}meanLateHours`}
              initial={row?.meanLateHours}
              max={LATEST_HOURS}
              required
            />
          </>
        )}
      </RowsField>
      {!!estimate?.sampleSize && (
        <div>
          <button
            type="button"
            onClick={() => setFilled({ rows: rowsOf(estimate), fillings: fillings + 1 })}
          >
            Fill in the estimate from {count(estimate.sampleSize, 'past call')}
            {carrier && ` of ${carrier}`}
          </button>
        </div>
      )}
    </>
  );
}

/** An untouched percentage gives back the very share that was stored. */
export function readPunctuality(values: FormValues, stored: Row[]): Row[] {
  return values.rows('punctuality').map((row) => {
    const percent = row.number('onTime')!;
    const untouched = stored.find(({ onTime }) => inPercent(onTime) === percent);
    return {
      daysAhead: row.number('daysAhead')!,
      onTime: untouched?.onTime ?? Number((percent / 100).toPrecision(10)),
      meanLateHours: row.number('meanLateHours')!,
    };
  });
}
