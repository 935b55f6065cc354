/** What closures, outages and bans share, in forms and in tables. */
import { useState, type ReactElement } from 'react';
import type { Repeats } from '../generated/graphql';
import { SelectField, TextField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import type { Column } from '../ui/table';
import { timeCell } from './cells';

const REPEATS: Record<Repeats, string> = { DAILY: 'Every day', WEEKLY: 'Every week' };

interface Repetition {
  repeats: Repeats | null;
  until: string | null;
}

export interface Span extends Repetition {
  from: string;
  to: string;
  reason: string | null;
}

export function RepeatFields(props: { timeZone: string; stored?: Repetition }): ReactElement {
  const { timeZone, stored } = props;
  const [repeats, setRepeats] = useState<string>(stored?.repeats ?? '');
  return (
    <>
      <SelectField
        label="Repeats"
        name="repeats"
        options={[['', 'Never'], ...Object.entries(REPEATS)]}
        value={repeats}
        onChange={({ target }) => setRepeats(target.value)}
        hint={repeats && 'From and Until give the first time.'}
      />
      {repeats && (
        <TimeField
          label="Repeats end (optional)"
          name="until"
          timeZone={timeZone}
          initial={stored?.until}
          hint="None begins at or after this."
        />
      )}
    </>
  );
}

export function readRepeats(values: FormValues): Repetition {
  return { repeats: values.text('repeats') as Repeats | null, until: values.text('until') };
}

export function SpanFields({
  timeZone,
  stored,
}: {
  timeZone: string;
  stored?: Span;
}): ReactElement {
  return (
    <>
      <TimeField label="From" name="from" timeZone={timeZone} initial={stored?.from} required />
      <TimeField label="Until" name="to" timeZone={timeZone} initial={stored?.to} required />
      <RepeatFields timeZone={timeZone} stored={stored} />
      <TextField label="Reason (optional)" name="reason" initial={stored?.reason} />
    </>
  );
}

export function readSpan(values: FormValues): Span {
  return {
    from: values.text('from')!,
    to: values.text('to')!,
    ...readRepeats(values),
    reason: values.text('reason'),
  };
}

export function spanColumns(timeZone: string): Column<Span>[] {
  return [
    { title: 'From', kind: 'time', cell: ({ from }) => timeCell(from, timeZone) },
    { title: 'Until', kind: 'time', cell: ({ to }) => timeCell(to, timeZone) },
    {
      title: 'Repeats',
      cell: ({ repeats, until }) =>
        repeats && REPEATS[repeats] + (until ? `, up to ${timeCell(until, timeZone)}` : ''),
    },
    { title: 'Reason', cell: ({ reason }) => reason },
  ];
}

export function byStart(a: Span, b: Span): number {
  return Date.parse(a.from) - Date.parse(b.from);
}
