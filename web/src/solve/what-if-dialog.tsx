import { useState, type ReactElement } from 'react';
import type { Schedule } from '../plan/schedule';
import { CheckField, SelectField, type Option } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { FromNowField, replanOf } from './replan';
import { deskSeconds, startSolve } from './start-solve';
import { SUPPOSITIONS, type Setting } from './suppositions';

const LONGEST_LABEL = 200;

/** A label that would be too long loses its middle. The page lists all that is supposed. */
function labelOf(supposed: string, earlier?: string | null): string {
  const label = earlier ? `${earlier}, and ${supposed}` : `What if ${supposed}`;
  const cut = new RegExp(`^(.{${LONGEST_LABEL / 4}}).+(.{${LONGEST_LABEL / 4 - 1}})$`, 'su');
  return label.length > LONGEST_LABEL ? label.replace(cut, '$1…$2') : label;
}

export function WhatIfDialog(
  props: Setting & {
    /** The what-if in view, to which this one may add. */
    earlier?: Schedule;
    onStarted: (runId: string) => void;
    onClose: () => void;
  },
): ReactElement {
  const { terminal, earlier, onStarted, onClose } = props;
  const [adding, setAdding] = useState(true);
  const addsTo = adding ? earlier : undefined;
  const base = addsTo ?? props.base;
  const setting = { terminal, base };
  const [index, setIndex] = useState(0);
  const { Fields, read } = SUPPOSITIONS[index];
  const submit = async (values: FormValues): Promise<void> => {
    const { label, overrides } = read(values, setting);
    const replan = replanOf(base, values);
    onStarted(
      await startSolve({
        terminalId: terminal.id,
        label: labelOf(label, addsTo?.run?.label),
        timeLimitSeconds: deskSeconds(base.assignments.length, base.objective),
        addsTo: addsTo?.id,
        overrides,
        replan,
      }),
    );
  };
  return (
    <FormDialog title="What if…" submitLabel="Try it" onSubmit={submit} onClose={onClose}>
      {earlier && (
        <CheckField
          label={`Add to this what-if${earlier.run?.label ? `: ${earlier.run.label}` : ''}`}
          checked={adding}
          onChange={({ target }) => setAdding(target.checked)}
        />
      )}
      <SelectField
        label="Suppose that"
        options={SUPPOSITIONS.flatMap(({ title, applies }, at): Option[] =>
          applies?.(setting) === false ? [] : [[`${at}`, title]],
        )}
        value={index}
        onChange={({ target }) => setIndex(Number(target.value))}
        hint="The stored data and the published plan stay as they are."
      />
      <div className="fields roomy">
        <Fields {...setting} />
      </div>
      <FromNowField {...setting} />
    </FormDialog>
  );
}
