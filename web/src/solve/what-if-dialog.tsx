import { useState, type ReactElement } from 'react';
import { SelectField, type Option } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { FromNowField, replanOf } from './replan';
import { startSolve } from './start-solve';
import { SUPPOSITIONS, type Setting } from './suppositions';

export function WhatIfDialog(
  props: Setting & { onStarted: (runId: string) => void; onClose: () => void },
): ReactElement {
  const { onStarted, onClose, ...setting } = props;
  const { terminal, base } = setting;
  const [index, setIndex] = useState(0);
  const { Fields, read } = SUPPOSITIONS[index];
  const submit = async (values: FormValues): Promise<void> => {
    const { label, overrides } = read(values, setting);
    const replan = replanOf(base, values);
    onStarted(
      await startSolve({ terminalId: terminal.id, label: `What if ${label}`, overrides, replan }),
    );
  };
  return (
    <FormDialog title="What if…" submitLabel="Try it" onSubmit={submit} onClose={onClose}>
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
