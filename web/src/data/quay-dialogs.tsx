import type { ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateBerthDocument,
  CreateCraneDocument,
  DeleteBerthDocument,
  DeleteCraneDocument,
  UpdateBerthDocument,
  UpdateCraneDocument,
  type StoredBerthFragment,
  type StoredCraneFragment,
} from '../generated/graphql';
import type { Desk } from '../shell/desk';
import { NumberField, TextField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { RemoveButton } from '../ui/remove-button';

interface Props<Stored> {
  desk: Desk;
  /** Absent for a new one. */
  stored?: Stored;
  onClose: () => void;
}

/** People count places from 1, and the API from 0. */
function readNameAndPlace(values: FormValues): { name: string; position: number } {
  return { name: values.text('name') ?? '', position: values.number('place')! - 1 };
}

export function BerthDialog({ desk, stored, onClose }: Props<StoredBerthFragment>): ReactElement {
  const target = stored && { id: stored.id, version: stored.version };
  const save = (values: FormValues): Promise<unknown> => {
    const input = {
      ...readNameAndPlace(values),
      length: values.number('length'),
      depth: values.number('depth'),
    };
    return target
      ? request(UpdateBerthDocument, { ...target, input })
      : request(CreateBerthDocument, { terminalId: desk.id, input });
  };
  return (
    <FormDialog
      title={stored?.name ?? 'Add a berth'}
      submitLabel="Save"
      onSubmit={save}
      onClose={onClose}
      extra={
        target && (
          <RemoveButton
            what="this berth"
            remove={() => request(DeleteBerthDocument, target)}
            onDone={onClose}
          />
        )
      }
    >
      <div className="fields">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <NumberField
          label="Length (m)"
          name="length"
          initial={stored?.length}
          placeholder="Any vessel"
        />
        <NumberField
          label="Depth (m)"
          name="depth"
          initial={stored?.depth}
          placeholder="Any draft"
        />
        <NumberField
          label="Place along the quay"
          name="place"
          min={1}
          step={1}
          initial={(stored?.position ?? desk.berths.length) + 1}
          required
        />
      </div>
    </FormDialog>
  );
}

export function CraneDialog({ desk, stored, onClose }: Props<StoredCraneFragment>): ReactElement {
  const target = stored && { id: stored.id, version: stored.version };
  const save = (values: FormValues): Promise<unknown> => {
    const input = readNameAndPlace(values);
    return target
      ? request(UpdateCraneDocument, { ...target, input })
      : request(CreateCraneDocument, { terminalId: desk.id, input });
  };
  return (
    <FormDialog
      title={stored?.name ?? 'Add a crane'}
      submitLabel="Save"
      onSubmit={save}
      onClose={onClose}
      extra={
        target && (
          <RemoveButton
            what="this crane"
            remove={() => request(DeleteCraneDocument, target)}
            onDone={onClose}
          />
        )
      }
    >
      <div className="fields roomy">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <NumberField
          label="Place along the rail"
          name="place"
          min={1}
          step={1}
          initial={(stored?.position ?? desk.cranes.length) + 1}
          required
        />
      </div>
    </FormDialog>
  );
}
