import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { IconButton } from './icon';

/**
 * A list whose entries are added and removed in the form. Their fields are named as the API names
 * them, such as `shallows[0].depth`, and `FormValues.rows` reads them.
 */
export function RowsField<Row>(props: {
  name: string;
  legend: string;
  hint: string;
  /** Of one entry, such as `Shallow`. */
  noun: string;
  initial: Row[];
  /** `prefix` goes before the name of each field. `row` is absent for a new entry. */
  children: (prefix: string, row?: Row) => ReactNode;
}): ReactElement {
  const { name, legend, hint, noun, initial, children } = props;
  const [keys, setKeys] = useState(() => [...initial.keys()]);
  const nextKey = useRef(initial.length);
  const adder = useRef<HTMLButtonElement>(null);
  return (
    <fieldset className="stack tight">
      <legend>{legend}</legend>
      <p className="hint">{hint}</p>
      {keys.map((key, index) => (
        <div key={key} className="entry" role="group" aria-label={`${noun} ${index + 1}`}>
          <input type="hidden" name={`${name}[${index}]`} />
          <div className="fields">{children(`${name}[${index}].`, initial.at(key))}</div>
          <IconButton
            icon="close"
            label={`Remove ${noun.toLowerCase()} ${index + 1}`}
            onClick={() => {
              setKeys(keys.filter((other) => other !== key));
              adder.current?.focus();
            }}
          />
        </div>
      ))}
      <div>
        <button type="button" ref={adder} onClick={() => setKeys([...keys, nextKey.current++])}>
          Add a {noun.toLowerCase()}
        </button>
      </div>
    </fieldset>
  );
}
