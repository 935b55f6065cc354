import type { ReactElement } from 'react';

/** One of a few choices, each with a line that says what it means. */
export function ChoiceField<Value extends string>(props: {
  legend: string;
  name: string;
  choices: Record<Value, { name: string; meaning: string }>;
  value: Value;
  onChange: (value: Value) => void;
}): ReactElement {
  const { legend, name, choices, value: chosen, onChange } = props;
  const values = Object.keys(choices) as Value[];
  return (
    <fieldset className="stack tight">
      <legend>{legend}</legend>
      <div className={`fields choices ${values.length % 2 === 0 ? 'halves' : 'roomy'}`}>
        {values.map((value) => (
          <label key={value} className="choice">
            <input
              type="radio"
              name={name}
              checked={chosen === value}
              onChange={() => onChange(value)}
            />
            <span>
              <strong>{choices[value].name}</strong>{' '}
              {value !== choices[value].name.toUpperCase() && (
                <span className="muted">({value.toLowerCase()})</span>
              )}
              <span className="hint">{choices[value].meaning}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
