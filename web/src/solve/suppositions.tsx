import type { ReactElement } from 'react';
import type { OverridesInput } from '../generated/graphql';
import type { Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, SelectField, TextField, TimeField, type Option } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { count } from '../ui/number-words';

export interface Setting {
  terminal: OpenTerminal;
  base: Schedule;
}

/** One kind of what-if: what it asks for, and what it makes of the answers. */
interface Supposition {
  title: string;
  Fields: (setting: Setting) => ReactElement;
  read: (values: FormValues, setting: Setting) => { label: string; overrides: OverridesInput };
}

function callOptions({ assignments, unscheduled }: Schedule): Option[] {
  return [...assignments, ...unscheduled]
    .map(({ call }): Option => [call.reference, `${call.vessel.name} (${call.reference})`])
    .sort(([, a], [, b]) => a.localeCompare(b));
}

function SpanFields({ terminal: { timeZone }, base }: Setting): ReactElement {
  const hint = 'Empty for the whole plan.';
  return (
    <>
      <TimeField label="From" name="from" timeZone={timeZone} initial={base.from} hint={hint} />
      <TimeField label="Until" name="to" timeZone={timeZone} hint={hint} />
    </>
  );
}

const named = (items: { name: string }[]): Option[] => items.map(({ name }) => [name, name]);
const spanOf = (values: FormValues): { from: string | null; to: string | null } => ({
  from: values.text('from'),
  to: values.text('to'),
});

export const SUPPOSITIONS: Supposition[] = [
  {
    title: 'A ship is late',
    Fields: ({ base }) => (
      <>
        <SelectField label="Vessel" name="call" options={callOptions(base)} required />
        <NumberField label="Late by (hours)" name="lateByHours" initial={6} required />
      </>
    ),
    read(values, { base }) {
      const [reference, lateByHours] = [values.all('call')[0], values.number('lateByHours')];
      const name = new Map(callOptions(base)).get(reference);
      return {
        label: `${name} is ${lateByHours} h late`,
        overrides: { calls: [{ reference, lateByHours }] },
      };
    },
  },
  {
    title: 'An extra ship calls',
    Fields: ({ terminal: { timeZone }, base }) => (
      <>
        <TextField label="Vessel" name="name" required />
        <TimeField label="ETA" name="eta" timeZone={timeZone} initial={base.from} required />
        <NumberField label="Expects to leave after (hours)" name="stay" initial={24} required />
        <NumberField label="Workload (TEU or moves)" name="workload" required />
        <NumberField label="Waiting cost an hour" name="waitingCost" required />
        <NumberField label="Delay cost an hour" name="delayCost" required />
        <NumberField label="Length (m, optional)" name="length" />
        <NumberField label="Draft (m, optional)" name="arrivalDraft" />
      </>
    ),
    read(values) {
      const [name, eta] = [values.text('name') ?? '', values.text('eta')!];
      const call = {
        reference: 'Extra call',
        vessel: { name, length: values.number('length') },
        eta,
        etd: new Date(Date.parse(eta) + values.number('stay')! * 3_600_000).toISOString(),
        workload: values.number('workload')!,
        waitingCost: values.number('waitingCost')!,
        delayCost: values.number('delayCost')!,
        arrivalDraft: values.number('arrivalDraft'),
      };
      return { label: `${name} calls too`, overrides: { extraCalls: [call] } };
    },
  },
  {
    title: 'A berth closes',
    Fields: (setting) => (
      <>
        <SelectField label="Berth" name="berth" options={named(setting.terminal.berths)} required />
        <SpanFields {...setting} />
      </>
    ),
    read(values) {
      const [berth] = values.all('berth');
      return { label: `${berth} closes`, overrides: { closures: [{ berth, ...spanOf(values) }] } };
    },
  },
  {
    title: 'A crane breaks down',
    Fields: (setting) => (
      <>
        <SelectField label="Crane" name="crane" options={named(setting.terminal.cranes)} required />
        <SpanFields {...setting} />
      </>
    ),
    read(values) {
      const [crane] = values.all('crane');
      return {
        label: `${crane} breaks down`,
        overrides: { outages: [{ crane, ...spanOf(values) }] },
      };
    },
  },
  {
    title: 'There are more or fewer cranes',
    Fields: () => (
      <NumberField
        label="Cranes to add"
        name="extraCranes"
        min={undefined}
        step={1}
        initial={1}
        required
        hint="Negative for fewer."
      />
    ),
    read(values) {
      const extraCranes = values.number('extraCranes')!;
      const label = `the quay has ${count(Math.abs(extraCranes), 'crane')} ${extraCranes < 0 ? 'fewer' : 'more'}`;
      return { label, overrides: { extraCranes } };
    },
  },
  {
    title: 'Cranes work at another rate',
    Fields: () => (
      <>
        <NumberField label="Average rate an hour" name="mean" required />
        <NumberField label="Standard deviation (optional)" name="stdDev" />
      </>
    ),
    read(values) {
      const craneRate = { mean: values.number('mean'), stdDev: values.number('stdDev') };
      return { label: `cranes handle ${craneRate.mean} an hour`, overrides: { craneRate } };
    },
  },
];
