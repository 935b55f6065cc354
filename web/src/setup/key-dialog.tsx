import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import { CreateKeyDocument, type CreateKeyMutation, type Role } from '../generated/graphql';
import { ChoiceField } from '../ui/choice-field';
import { CheckField, TextField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';

export type NewKey = CreateKeyMutation['createApiKey'];

export const ROLES: Record<Role, { name: string; meaning: string }> = {
  VIEWER: { name: 'Viewer', meaning: 'Reads plans and data, as a wall display does.' },
  FLEET: { name: 'Fleet', meaning: 'Also adds and changes calls, of all carriers or of one.' },
  PLANNER: { name: 'Planner', meaning: 'Also changes the terminal, solves and publishes.' },
  ADMIN: { name: 'Admin', meaning: 'Also manages keys and webhooks, and removes terminals.' },
};

export function KeyDialog(props: {
  terminals: { id: string; name: string }[];
  /** A key that is limited to some terminals cannot make one for all. */
  mustLimit: boolean;
  onMade: (key: NewKey) => void;
  onClose: () => void;
}): ReactElement {
  const { terminals, mustLimit, onMade, onClose } = props;
  const [role, setRole] = useState<Role>('VIEWER');
  const [forAll, setForAll] = useState(!mustLimit);
  const create = async (values: FormValues): Promise<void> => {
    const terminalIds = forAll ? null : values.all('terminalIds');
    if (terminalIds?.length === 0) throw new Error('Tick at least one terminal.');
    const name = values.text('name') ?? '';
    const input = { name, role, carrier: values.text('carrier'), terminalIds };
    onMade((await request(CreateKeyDocument, { input })).createApiKey);
  };
  return (
    <FormDialog title="Add a key" submitLabel="Add the key" onSubmit={create} onClose={onClose}>
      <TextField
        label="Name"
        name="name"
        required
        hint="Who or what uses it. The history of changes shows this name."
      />
      <ChoiceField legend="Role" name="role" choices={ROLES} value={role} onChange={setRole} />
      {role === 'FLEET' && (
        <TextField
          label="Only this carrier (optional)"
          name="carrier"
          hint="Spelt exactly as in its calls. Left empty, the key sees and changes every carrier’s."
        />
      )}
      <fieldset className="row">
        <legend>Terminals</legend>
        {!mustLimit && (
          <CheckField
            label="All, later ones too"
            checked={forAll}
            onChange={({ target }) => setForAll(target.checked)}
          />
        )}
        {!forAll &&
          terminals.map(({ id, name }) => (
            <CheckField key={id} label={name} name="terminalIds" value={id} />
          ))}
      </fieldset>
    </FormDialog>
  );
}
