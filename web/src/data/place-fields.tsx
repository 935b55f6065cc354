import { useState, type ReactElement, type ReactNode } from 'react';
import { metres } from '../../../src/chart/metre-words';
import { DEFAULT_STEP } from '../../../src/chart/solver-terms';
import type { BerthShapeFragment } from '../generated/graphql';
import { CheckField, NumberField, SelectField, type Option } from '../ui/fields';
import type { FormValues } from '../ui/form';

interface Marks {
  fromMetre: number | null;
  toMetre: number | null;
}

/** The berths that something is limited to. */
export function BerthChecks(props: {
  name: string;
  berths: BerthShapeFragment[];
  initial?: string[] | null;
}): ReactElement {
  return (
    <fieldset className="row">
      <legend className="small">Only at these berths (none ticked: any)</legend>
      {props.berths.map(({ name }) => (
        <CheckField
          key={name}
          label={name}
          name={props.name}
          value={name}
          defaultChecked={props.initial?.includes(name)}
        />
      ))}
    </fieldset>
  );
}

/** The choice of a berth, and the further fields that the chosen one calls for. */
export function BerthField(props: {
  label: string;
  name: string;
  berths: BerthShapeFragment[];
  initial?: string | null;
  /** The words for choosing no berth, where that is allowed. */
  none?: string;
  children: (berth: BerthShapeFragment) => ReactNode;
}): ReactElement {
  const { label, name, berths, initial, none, children } = props;
  const [chosen, choose] = useState(initial ?? (none ? '' : berths.at(0)?.name));
  const berth = berths.find((each) => each.name === chosen);
  const options = berths.map((each): Option => [each.name, each.name]);
  return (
    <>
      <SelectField
        label={label}
        name={name}
        options={none ? [['', none], ...options] : options}
        value={chosen}
        required={!none}
        onChange={({ target }) => choose(target.value)}
      />
      {berth && children(berth)}
    </>
  );
}

/** Where a vessel begins. A discrete berth has no positions, and a field only if one is stored. */
export function PositionField(props: {
  label: string;
  name: string;
  berth: BerthShapeFragment;
  /** Its position is filled in only for its own berth. */
  initial?: { berth: string | null; positionMetres: number | null } | null;
  onBollard?: boolean;
  required?: boolean;
}): ReactNode {
  const { berth, initial, onBollard, ...field } = props;
  const position = initial?.berth === berth.name ? initial.positionMetres : null;
  if (!berth.continuous && position === null) return null;
  const step = berth.continuous?.step ?? DEFAULT_STEP;
  return (
    <NumberField
      key={berth.name}
      {...field}
      initial={position}
      step={onBollard ? step : 'any'}
      min={onBollard ? 0 : undefined}
      hint={`Of the vessel’s end nearer to 0 m${onBollard ? `, in steps of ${metres(step)}` : ''}.`}
    />
  );
}

/** A stretch of a continuous berth. Marks that are stored show at a discrete one too, so none is lost. */
export function StretchFields(props: {
  berth: BerthShapeFragment;
  prefix?: string;
  initial?: Partial<Marks>;
}): ReactNode {
  const { berth, prefix = '', initial } = props;
  if (!berth.continuous && (initial?.fromMetre ?? initial?.toMetre ?? null) === null) return null;
  return (
    <>
      <NumberField
        label="From metre"
        name={`${prefix}fromMetre`}
        initial={initial?.fromMetre}
        placeholder="Its start"
      />
      <NumberField
        label="To metre"
        name={`${prefix}toMetre`}
        initial={initial?.toMetre}
        placeholder="Its end"
      />
    </>
  );
}

export function readStretch(values: FormValues): Marks {
  return { fromMetre: values.number('fromMetre'), toMetre: values.number('toMetre') };
}

/** For the field of a vessel's length, which is otherwise optional. */
export function lengthHint({ berths }: { berths: BerthShapeFragment[] }): string | undefined {
  return berths.some(({ continuous }) => continuous) ? 'A continuous berth needs it.' : undefined;
}
