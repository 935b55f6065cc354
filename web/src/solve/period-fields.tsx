import { useState, type ReactElement } from 'react';
import type { StartSolveInput } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, SelectField, TimeField, type Option } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { lastSettings } from './last-settings';

const PERIODS: Option[] = [
  ['all', 'Every open call'],
  ['days', 'The next few days'],
  ['dates', 'Between two dates'],
];

export function PeriodFields({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { id, timeZone } = terminal;
  const last = lastSettings(id);
  const [period, setPeriod] = useState(last.period ?? 'all');
  return (
    <>
      <SelectField
        label="Period"
        name="period"
        options={PERIODS}
        value={period}
        onChange={({ target }) => setPeriod(target.value)}
      />
      {period === 'days' && (
        <NumberField
          label="Days ahead"
          name="daysAhead"
          initial={Number(last.daysAhead ?? 7)}
          required
          hint="Takes the calls that are due by then. Re-plans look as far."
        />
      )}
      {period === 'dates' && (
        <>
          <TimeField
            label="From"
            name="from"
            timeZone={timeZone}
            initial={last.from}
            hint="Empty for the first call."
          />
          <TimeField
            label="Until"
            name="to"
            timeZone={timeZone}
            initial={last.to}
            hint="A call that cannot leave by then is left out."
          />
        </>
      )}
    </>
  );
}

export function readPeriod(values: FormValues): Pick<StartSolveInput, 'daysAhead' | 'from' | 'to'> {
  return {
    daysAhead: values.number('daysAhead'),
    from: values.text('from'),
    to: values.text('to'),
  };
}
