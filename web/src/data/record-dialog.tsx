import type { ReactElement, ReactNode } from 'react';
import { FormDialog, type FormValues } from '../ui/form';
import { RemoveButton } from '../ui/remove-button';

interface Target {
  id: string;
  version: number;
}

/** Adds a record, or edits or removes one unless someone has changed it since the form opened. */
export function RecordDialog(props: {
  title: string;
  noun: string;
  /** Absent for a new one. */
  stored?: Target;
  create: (values: FormValues) => Promise<unknown>;
  update: (values: FormValues, target: Target) => Promise<unknown>;
  /** Absent for a key that may not. */
  remove?: (target: Target) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const { noun, stored, create, update, remove, ...dialog } = props;
  const target = stored && { id: stored.id, version: stored.version };
  return (
    <FormDialog
      {...dialog}
      submitLabel="Save"
      onSubmit={(values) => (target ? update(values, target) : create(values))}
      extra={
        target &&
        remove && (
          <RemoveButton
            what={`this ${noun}`}
            remove={() => remove(target)}
            onDone={dialog.onClose}
          />
        )
      }
    />
  );
}
