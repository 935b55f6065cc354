import type { ReactElement } from 'react';
import { DEFAULT_LIMIT_MINUTES } from '../../../src/chart/solver-terms';
import type { LimitFragment } from '../generated/graphql';
import { NumberField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { RowsField } from '../ui/rows-field';

export function MinLengthField(props: { prefix?: string; initial?: number | null }): ReactElement {
  return (
    <NumberField
      label="Vessels from (m)"
      name={`${props.prefix ?? ''}minLength`}
      initial={props.initial}
      placeholder="All vessels"
    />
  );
}

export function LimitFields({ initial }: { initial: LimitFragment[] }): ReactElement {
  return (
    <RowsField
      name="movementLimits"
      legend="Limits on movements"
      hint="Every limit holds. One with a length spares vessels whose length is not known."
      noun="Limit"
      initial={initial}
    >
      {(prefix, limit) => (
        <>
          <NumberField
            label="Most movements"
            name={`${prefix}moves`}
            initial={limit?.moves}
            step={1}
            required
          />
          <NumberField
            label="In any (min)"
            name={`${prefix}minutes`}
            initial={limit?.minutes}
            placeholder={`${DEFAULT_LIMIT_MINUTES}`}
          />
          <MinLengthField prefix={prefix} initial={limit?.minLength} />
        </>
      )}
    </RowsField>
  );
}

export function readLimits(values: FormValues): LimitFragment[] {
  return values.rows('movementLimits').map((row) => ({
    moves: row.number('moves')!,
    minutes: row.number('minutes'),
    minLength: row.number('minLength'),
  }));
}
