import { useId, useRef, useState, type ReactElement } from 'react';

/** A text to take elsewhere, such as a secret or an address. */
export function CopyField(props: { label: string; value: string; hint?: string }): ReactElement {
  const { label, value, hint } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(value);
      setOutcome('Copied.');
    } catch {
      // A page that is served over plain HTTP has no clipboard.
      input.current?.focus();
      setOutcome('This browser lets only you copy. The text is selected.');
    }
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="row single">
        <input
          id={id}
          ref={input}
          className="grow code"
          readOnly
          value={value}
          onFocus={({ target }) => target.select()}
        />
        <button type="button" aria-label={`Copy: ${label}`} onClick={() => void copy()}>
          Copy
        </button>
      </div>
      <span className="hint">
        {hint} <strong role="status">{outcome}</strong>
      </span>
    </div>
  );
}
