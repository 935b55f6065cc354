import type { ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateBerthDocument,
  CreateCraneDocument,
  DeleteBerthDocument,
  DeleteCraneDocument,
  UpdateBerthDocument,
  UpdateCraneDocument,
  type BerthInput,
  type StoredBerthFragment,
  type StoredCraneFragment,
} from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, TextField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { RecordDialog } from './record-dialog';

interface Props<Stored> {
  terminal: OpenTerminal;
  /** Absent for a new one. */
  stored?: Stored;
  onClose: () => void;
}

/** People count places from 1, and the API from 0. */
function readNameAndPlace(values: FormValues): { name: string; position: number } {
  return { name: values.text('name') ?? '', position: values.number('place')! - 1 };
}

function readBerth(values: FormValues): BerthInput {
  return {
    ...readNameAndPlace(values),
    length: values.number('length'),
    depth: values.number('depth'),
  };
}

export function BerthDialog({
  terminal,
  stored,
  onClose,
}: Props<StoredBerthFragment>): ReactElement {
  return (
    <RecordDialog
      title={stored?.name ?? 'Add a berth'}
      noun="berth"
      stored={stored}
      create={(values) =>
        request(CreateBerthDocument, { terminalId: terminal.id, input: readBerth(values) })
      }
      update={(values, target) =>
        request(UpdateBerthDocument, { ...target, input: readBerth(values) })
      }
      remove={DeleteBerthDocument}
      onClose={onClose}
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
          initial={(stored?.position ?? terminal.berths.length) + 1}
          required
        />
      </div>
    </RecordDialog>
  );
}

export function CraneDialog({
  terminal,
  stored,
  onClose,
}: Props<StoredCraneFragment>): ReactElement {
  return (
    <RecordDialog
      title={stored?.name ?? 'Add a crane'}
      noun="crane"
      stored={stored}
      create={(values) =>
        request(CreateCraneDocument, { terminalId: terminal.id, input: readNameAndPlace(values) })
      }
      update={(values, target) =>
        request(UpdateCraneDocument, { ...target, input: readNameAndPlace(values) })
      }
      remove={DeleteCraneDocument}
      onClose={onClose}
    >
      <div className="fields roomy">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <NumberField
          label="Place along the rail"
          name="place"
          min={1}
          step={1}
          initial={(stored?.position ?? terminal.cranes.length) + 1}
          required
        />
      </div>
    </RecordDialog>
  );
}
