import { DateTime } from 'luxon';
import { useId, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { localTime } from '../../../src/chart/time-words';

interface Labelled {
  label: string;
  hint?: string;
}

type InputProps = Labelled & Omit<ComponentProps<'input'>, 'defaultValue'>;
type ControlIds = { id: string; 'aria-describedby'?: string };

function Field(props: Labelled & { children: (ids: ControlIds) => ReactNode }): ReactElement {
  const { label, hint, children } = props;
  const id = useId();
  const hintId = hint && `${id}-hint`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hintId })}
      {hint && (
        <span id={hintId} className="hint">
          {hint}
        </span>
      )}
    </div>
  );
}

export function TextField(props: InputProps & { initial?: string | number | null }): ReactElement {
  const { label, hint, initial, ...input } = props;
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <input autoComplete="off" defaultValue={initial ?? undefined} {...ids} {...input} />
      )}
    </Field>
  );
}

export function NumberField(props: InputProps & { initial?: number | null }): ReactElement {
  return <TextField type="number" step="any" min={0} {...props} />;
}

export type Option = readonly [value: string, label: string];

export function Options({ options }: { options: readonly Option[] }): ReactNode {
  return options.map(([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));
}

export function SelectField(
  props: Labelled & ComponentProps<'select'> & { options: readonly Option[] },
): ReactElement {
  const { label, hint, options, ...select } = props;
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <select {...ids} {...select}>
          <Options options={options} />
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, ...input }: Omit<InputProps, 'hint'>): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

const LOCAL_FORMAT = "yyyy-MM-dd'T'HH:mm";

/**
 * Typed in the terminal's time, whatever the browser's zone, and submitted as an instant. An
 * untouched field gives back the very instant that it was given.
 */
export function TimeField(
  props: Labelled & {
    name: string;
    timeZone: string;
    initial?: string | null;
    required?: boolean;
    /** Is given the instant, or an empty text for none. */
    onChange?: (instant: string) => void;
  },
): ReactElement {
  const { label, hint, name, timeZone, initial, required, onChange } = props;
  const [instant, setInstant] = useState(initial ?? '');
  const local = initial ? localTime(Date.parse(initial), timeZone).toFormat(LOCAL_FORMAT) : '';
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <>
          <input
            {...ids}
            type="datetime-local"
            max="9999-12-31T23:59"
            required={required}
            defaultValue={local}
            onChange={({ target }) => {
              const time = DateTime.fromISO(target.value, { zone: timeZone });
              const skipped = time.isValid && time.toISO().slice(0, 16) !== target.value;
              target.setCustomValidity(skipped ? `The clocks skip this time in ${timeZone}.` : '');
              setInstant(time.toISO() ?? '');
              onChange?.(time.toISO() ?? '');
            }}
          />
          <input type="hidden" name={name} value={instant} />
        </>
      )}
    </Field>
  );
}
