import { useState, type ReactElement } from 'react';
import { DEFAULT_STEP } from '../../../src/chart/solver-terms';
import { request } from '../api/request';
import {
  CreateBerthDocument,
  CreateCraneDocument,
  DeleteBerthDocument,
  DeleteCraneDocument,
  UpdateBerthDocument,
  UpdateCraneDocument,
  type BerthInput,
  type CraneInput,
  type StoredBerthFragment,
  type StoredCraneFragment,
} from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { CheckField, NumberField, TextField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { RowsField } from '../ui/rows-field';
import { BerthField, readStretch, StretchFields } from './place-fields';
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
    continuous:
      values.text('continuous') === null
        ? null
        : { step: values.number('step'), gap: values.number('gap') },
    shallows: values.rows('shallows').map((row) => ({
      fromMetre: row.number('fromMetre')!,
      toMetre: row.number('toMetre')!,
      depth: row.number('depth')!,
    })),
  };
}

function readCrane(values: FormValues): CraneInput {
  const reach = values
    .rows('reach')
    .map((row) => ({ berth: row.all('berth')[0], ...readStretch(row) }));
  return { ...readNameAndPlace(values), reach: reach.length > 0 ? reach : null };
}

export function BerthDialog({
  terminal,
  stored,
  onClose,
}: Props<StoredBerthFragment>): ReactElement {
  const [continuous, setContinuous] = useState(!!stored?.continuous);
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
      remove={(target) => request(DeleteBerthDocument, target)}
      onClose={onClose}
    >
      <div className="fields">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <NumberField
          label="Length (m)"
          name="length"
          initial={stored?.length}
          placeholder={continuous ? undefined : 'Any vessel'}
          required={continuous}
        />
        <NumberField
          label="Depth (m)"
          name="depth"
          initial={stored?.depth}
          placeholder="Any draft"
        />
        <NumberField
          label="Order along the quay"
          name="place"
          min={1}
          step={1}
          initial={(stored?.position ?? terminal.berths.length) + 1}
          required
        />
      </div>
      <CheckField
        label="Continuous: vessels lie anywhere along it, as many as fit"
        name="continuous"
        checked={continuous}
        onChange={({ target }) => setContinuous(target.checked)}
      />
      {continuous && (
        <div className="fields roomy">
          <NumberField
            label="Bollard spacing (m)"
            name="step"
            initial={stored?.continuous?.step}
            placeholder={`${DEFAULT_STEP}`}
          />
          <NumberField
            label="Gap between vessels (m)"
            name="gap"
            initial={stored?.continuous?.gap}
            placeholder="0"
          />
        </div>
      )}
      {(continuous || !!stored?.shallows.length) && (
        <RowsField
          name="shallows"
          legend="Shallows"
          hint="Stretches with less water than the rest of the berth."
          noun="Shallow"
          initial={stored?.shallows ?? []}
        >
          {(prefix, shallow) => (
            <>
              <NumberField
                label="From metre"
                name={`${prefix}fromMetre`}
                initial={shallow?.fromMetre}
                required
              />
              <NumberField
                label="To metre"
                name={`${prefix}toMetre`}
                initial={shallow?.toMetre}
                required
              />
              <NumberField
                label="Depth there (m)"
                name={`${prefix}depth`}
                initial={shallow?.depth}
                required
              />
            </>
          )}
        </RowsField>
      )}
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
        request(CreateCraneDocument, { terminalId: terminal.id, input: readCrane(values) })
      }
      update={(values, target) =>
        request(UpdateCraneDocument, { ...target, input: readCrane(values) })
      }
      remove={(target) => request(DeleteCraneDocument, target)}
      onClose={onClose}
    >
      <div className="fields roomy">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <NumberField
          label="Order along the rail"
          name="place"
          min={1}
          step={1}
          initial={(stored?.position ?? terminal.cranes.length) + 1}
          required
        />
      </div>
      <RowsField
        name="reach"
        legend="Reach"
        hint="It serves a vessel that overlaps one of these stretches. With none, it serves any."
        noun="Stretch"
        initial={stored?.reach ?? []}
      >
        {(prefix, reach) => (
          <BerthField
            label="Berth"
            name={`${prefix}berth`}
            berths={terminal.berths}
            initial={reach?.berth}
          >
            {(berth) => <StretchFields berth={berth} prefix={prefix} initial={reach} />}
          </BerthField>
        )}
      </RowsField>
    </RecordDialog>
  );
}
