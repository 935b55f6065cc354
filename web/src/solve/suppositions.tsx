import type { ReactElement } from 'react';
import { placeName, stretchName, vesselsFrom } from '../../../src/chart/metre-words';
import { localTime } from '../../../src/chart/time-words';
import { CRANE_MODES } from '../data/crane-modes';
import { LimitFields, MinLengthField, readLimits } from '../data/movement-fields';
import {
  BerthField,
  lengthHint,
  PositionField,
  readStretch,
  StretchFields,
} from '../data/place-fields';
import { readRepeats, RepeatFields } from '../data/spans';
import type { CraneMode, MovementBanOverrideInput, OverridesInput } from '../generated/graphql';
import { assignmentOf, hasBegun, type Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { callName } from '../ui/call-words';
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
  /** Default: always. */
  applies?: (setting: Setting) => boolean;
  Fields: (setting: Setting) => ReactElement;
  read: (values: FormValues, setting: Setting) => { label: string; overrides: OverridesInput };
}

function callOptions({ assignments, unscheduled }: Schedule): Option[] {
  return [...assignments, ...unscheduled]
    .map(({ call }): Option => [call.reference, callName(call)])
    .sort(([, a], [, b]) => a.localeCompare(b));
}

/** The present, in a plan that is under way. */
function startOf(base: Schedule): string {
  const now = Math.floor(Date.now() / 60_000) * 60_000;
  return hasBegun(base) ? new Date(now).toISOString() : base.from;
}

function SpanFields({ terminal: { timeZone }, base }: Setting): ReactElement {
  const hint = 'Empty for the whole plan, unless it repeats.';
  return (
    <>
      <TimeField label="From" name="from" timeZone={timeZone} initial={startOf(base)} hint={hint} />
      <TimeField label="Until" name="to" timeZone={timeZone} hint={hint} />
      <RepeatFields timeZone={timeZone} />
    </>
  );
}

const named = (items: { name: string }[]): Option[] => items.map(({ name }) => [name, name]);
const spanOf = (values: FormValues): Omit<MovementBanOverrideInput, 'minLength'> => ({
  from: values.text('from'),
  to: values.text('to'),
  ...readRepeats(values),
});

function cranesUsed(stored: CraneMode, craneUse: CraneMode, label: string): Supposition {
  return {
    title: label[0].toUpperCase() + label.slice(1),
    applies: ({ terminal }) => terminal.craneUse === stored,
    Fields: () => <p className="muted">{CRANE_MODES[craneUse].meaning}</p>,
    read: () => ({ label, overrides: { craneUse } }),
  };
}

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
    Fields: ({ terminal, base }) => (
      <>
        <TextField label="Vessel" name="name" required />
        <TextField
          label="Reference (optional)"
          name="reference"
          hint="Default: its name and day."
        />
        <TimeField
          label="ETA"
          name="eta"
          timeZone={terminal.timeZone}
          initial={startOf(base)}
          required
        />
        <NumberField label="Expects to leave after (hours)" name="stay" initial={24} required />
        <NumberField label="Workload (TEU or moves)" name="workload" required />
        <NumberField label="Waiting cost an hour" name="waitingCost" required />
        <NumberField label="Delay cost an hour" name="delayCost" required />
        <NumberField label="Length (m, optional)" name="length" hint={lengthHint(terminal)} />
        <NumberField label="Draft (m, optional)" name="arrivalDraft" />
      </>
    ),
    read(values, { terminal }) {
      const [name, eta] = [values.text('name') ?? '', values.text('eta')!];
      const call = {
        reference:
          values.text('reference') ??
          `${name} ${localTime(Date.parse(eta), terminal.timeZone).toISODate()}`,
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
    title: 'A ship lies elsewhere',
    Fields: ({ terminal, base }) => (
      <>
        <SelectField
          label="Vessel"
          name="call"
          options={callOptions(base).filter(([call]) => !assignmentOf(base, call)?.alongside)}
          required
        />
        <BerthField label="Berth" name="pinBerth" berths={terminal.berths}>
          {(berth) => (
            <PositionField
              label="Position (m, optional)"
              name="pinPositionMetres"
              berth={berth}
              onBollard
            />
          )}
        </BerthField>
      </>
    ),
    read(values, { base }) {
      const [[reference], [pinBerth]] = [values.all('call'), values.all('pinBerth')];
      const pinPositionMetres = values.number('pinPositionMetres');
      const name = new Map(callOptions(base)).get(reference);
      return {
        label: `${name} lies at ${placeName(pinBerth, pinPositionMetres)}`,
        overrides: { calls: [{ reference, pinBerth, pinPositionMetres }] },
      };
    },
  },
  {
    title: 'A berth closes',
    Fields: (setting) => (
      <>
        <BerthField label="Berth" name="berth" berths={setting.terminal.berths}>
          {(berth) => <StretchFields berth={berth} />}
        </BerthField>
        <SpanFields {...setting} />
      </>
    ),
    read(values) {
      const [berth] = values.all('berth');
      const closure = { berth, ...readStretch(values), ...spanOf(values) };
      const name = stretchName(berth, closure);
      return {
        label: `${name}${name === berth ? '' : ','} closes`,
        overrides: { closures: [closure] },
      };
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
    title: 'Every crane stops',
    Fields: SpanFields,
    read(values, { terminal }) {
      const outages = terminal.cranes.map(({ name }) => ({ crane: name, ...spanOf(values) }));
      return { label: 'every crane stops', overrides: { outages } };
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
  cranesUsed('PROFILES', 'FLEXIBLE', 'cranes are flexible'),
  cranesUsed('FLEXIBLE', 'PROFILES', 'cranes keep to fixed profiles'),
  {
    title: 'Movements are banned',
    Fields: (setting) => (
      <>
        <SpanFields {...setting} />
        <MinLengthField />
      </>
    ),
    read(values) {
      const minLength = values.number('minLength');
      return {
        label: `movements are banned for ${vesselsFrom(minLength)}`,
        overrides: { movementBans: [{ ...spanOf(values), minLength }] },
      };
    },
  },
  {
    title: 'Every ban is lifted',
    applies: ({ base }) => base.setting.movementBans.length > 0,
    Fields: () => <p className="muted">Vessels may berth and leave at any time.</p>,
    read: () => ({ label: 'every ban is lifted', overrides: { withoutMovementBans: true } }),
  },
  {
    title: 'There are more or fewer pilots and tugs',
    Fields: ({ base }) => <LimitFields initial={base.setting.movementLimits} />,
    read(values) {
      const movementLimits = readLimits(values);
      const label =
        movementLimits.length > 0 ? 'movements have other limits' : 'movements have no limit';
      return { label, overrides: { movementLimits } };
    },
  },
];
