import { useState, type ReactElement, type ReactNode } from 'react';
import { useApi } from '../api/queries';
import { request } from '../api/request';
import {
  LineUpSettingsDocument,
  UpdateTerminalDocument,
  type LineUpSettingsQuery,
  type WorkloadUnit,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { SelectField, TextField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { RowsField } from '../ui/rows-field';

type Settings = NonNullable<LineUpSettingsQuery['terminal']>;

/** Opens the terminal's settings for the line-up, for a key that may change them. */
export function ShiftSettingsButton({ terminalId }: { terminalId: string }): ReactNode {
  const { plan: mayEdit } = useAccess();
  const stored = useApi(LineUpSettingsDocument, mayEdit ? { id: terminalId } : undefined).data
    ?.terminal;
  // As they were when the form opened, so that a change made meanwhile is noticed.
  const [editing, edit] = useState<Settings>();
  if (!stored) return null;
  return (
    <>
      <button onClick={() => edit(stored)}>Shifts and unit…</button>
      {editing && <ShiftSettingsDialog stored={editing} onClose={() => edit(undefined)} />}
    </>
  );
}

function ShiftSettingsDialog(props: { stored: Settings; onClose: () => void }): ReactElement {
  const { stored, onClose } = props;
  const save = (values: FormValues): Promise<unknown> =>
    request(UpdateTerminalDocument, {
      id: stored.id,
      version: stored.version,
      input: {
        shifts: values
          .rows('shifts')
          .map((row) => ({ name: row.text('name') ?? '', start: row.text('start') ?? '' })),
        workloadUnit: values.text('workloadUnit') as WorkloadUnit | null,
      },
    });
  return (
    <FormDialog title="Shifts and unit" submitLabel="Save" onSubmit={save} onClose={onClose}>
      <RowsField
        name="shifts"
        legend="Shifts"
        hint="Each starts at this time on the terminal’s clock, and lasts until the next. They do not change a plan."
        noun="Shift"
        initial={stored.shifts}
      >
        {(prefix, shift) => (
          <>
            <TextField label="Name" name={`${prefix}name`} initial={shift?.name} required />
            <TextField
              label="Starts"
              name={`${prefix}start`}
              type="time"
              initial={shift?.start}
              required
            />
          </>
        )}
      </RowsField>
      <SelectField
        label="Work is counted in"
        name="workloadUnit"
        defaultValue={stored.workloadUnit ?? ''}
        options={[
          ['', 'Not stated'],
          ['MOVES', 'Moves'],
          ['TEU', 'TEU'],
        ]}
        hint="The heading of the line-up’s workloads. No figure is converted."
      />
    </FormDialog>
  );
}
