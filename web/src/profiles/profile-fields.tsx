import type { ReactElement } from 'react';
import { BerthChecks } from '../data/place-fields';
import type { CraneProfileInput, ProfileFragment } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { SelectField, TextField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { RowsField } from '../ui/rows-field';

/** They belong in a `<div className="fields">`. */
export function ProfileFields(props: {
  terminal: OpenTerminal;
  stored?: ProfileFragment;
  /** Goes before the name of each field, in a `RowsField`. */
  prefix?: string;
}): ReactElement {
  const { terminal, stored, prefix = '' } = props;
  return (
    <>
      <TextField label="Name (optional)" name={`${prefix}name`} initial={stored?.name} />
      <TextField
        label="Cranes in each step"
        name={`${prefix}cranes`}
        initial={stored?.cranes.join(' ')}
        required
        placeholder="2 4 4 3"
        pattern="\s*\d{1,4}([\s,]+\d{1,4})*\s*"
        title="Whole numbers with spaces between them, such as 2 4 4 3"
      />
      <SelectField
        label="Length of a step"
        name={`${prefix}slotMinutes`}
        defaultValue={stored?.slotMinutes ?? terminal.slotMinutes}
        options={[15, 30, 60].map((minutes) => [`${minutes}`, `${minutes} minutes`])}
      />
      <BerthChecks name={`${prefix}berths`} berths={terminal.berths} initial={stored?.berths} />
    </>
  );
}

export function readProfile(values: FormValues): CraneProfileInput {
  const berths = values.all('berths');
  return {
    name: values.text('name'),
    cranes: (values.text('cranes')?.match(/\d+/g) ?? []).map(Number),
    slotMinutes: values.number('slotMinutes'),
    berths: berths.length > 0 ? berths : null,
  };
}

/** A call's own profiles, for its form. */
export function OwnProfiles(props: {
  terminal: OpenTerminal;
  stored: ProfileFragment[];
}): ReactElement {
  const { terminal, stored } = props;
  return (
    <details open={stored.length > 0}>
      <summary>Crane profiles</summary>
      <RowsField
        name="profiles"
        legend="Its own profiles"
        hint="With any, the call is worked by one of these and by no other."
        noun="Profile"
        initial={stored}
      >
        {(prefix, row) => <ProfileFields terminal={terminal} stored={row} prefix={prefix} />}
      </RowsField>
    </details>
  );
}
