import { useRef, useState, type ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateBerthDocument,
  CreateCraneDocument,
  CreateTerminalDocument,
  DeleteTerminalDocument,
  UpdateTerminalDocument,
  type CraneMode,
  type TerminalInput,
  type TerminalPatch,
  type TerminalSettingsFragment,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { openTerminal } from '../shell/route';
import { CheckField, NumberField, SelectField, TextField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { RemoveButton } from '../ui/remove-button';
import { zoneOptions } from '../ui/zone-options';
import { CRANE_MODES } from './crane-modes';
import { ExampleButton } from './example-button';

export function NewTerminalDialog({ onClose }: { onClose: () => void }): ReactElement {
  // This takes many requests. After a failure, another try goes on from there and makes no twin.
  const made = useRef({ id: '', berths: 0, cranes: 0 }).current;
  const create = async (values: FormValues): Promise<void> => {
    const input = readTerminal(values);
    if (made.id) await request(UpdateTerminalDocument, { id: made.id, input });
    else made.id = (await request(CreateTerminalDocument, { input })).createTerminal.id;
    const terminalId = made.id;
    for (; made.berths < values.number('berths')!; made.berths++) {
      await request(CreateBerthDocument, {
        terminalId,
        input: { name: `Berth ${made.berths + 1}` },
      });
    }
    for (; made.cranes < values.number('cranes')!; made.cranes++) {
      await request(CreateCraneDocument, { terminalId, input: { name: `QC${made.cranes + 1}` } });
    }
    openTerminal(terminalId);
  };
  return (
    <FormDialog
      title="Add a terminal"
      submitLabel="Add the terminal"
      onSubmit={create}
      onClose={onClose}
      extra={<ExampleButton onDone={onClose} />}
    >
      <TerminalFields>
        <NumberField
          label="Berths"
          name="berths"
          step={1}
          max={100}
          required
          hint="A continuous quay counts as one. Describe them afterwards."
        />
        <NumberField label="Quay cranes" name="cranes" step={1} max={200} required />
      </TerminalFields>
    </FormDialog>
  );
}

export function EditTerminalDialog(props: {
  stored: TerminalSettingsFragment;
  onClose: () => void;
}): ReactElement {
  const { stored, onClose } = props;
  const { id, version } = stored;
  const { administer } = useAccess();
  return (
    <FormDialog
      title={stored.name}
      submitLabel="Save"
      onSubmit={(values) =>
        request(UpdateTerminalDocument, {
          id,
          version,
          input: { ...readTerminal(values), ...readCarrierSettings(values, stored) },
        })
      }
      onClose={onClose}
      extra={
        administer && (
          <RemoveButton
            what="this terminal and its plans"
            remove={() => request(DeleteTerminalDocument, { id, version })}
            onDone={() => openTerminal(undefined)}
          />
        )
      }
    >
      <TerminalFields stored={stored} />
      <CarrierFields stored={stored} />
    </FormDialog>
  );
}

function TerminalFields(props: {
  stored?: TerminalSettingsFragment;
  children?: ReactElement[];
}): ReactElement {
  const { stored, children } = props;
  const [craneUse, setCraneUse] = useState(stored?.craneUse ?? 'FLEXIBLE');
  const browserZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return (
    <>
      <div className="fields halves">
        <TextField label="Name" name="name" initial={stored?.name} required />
        <SelectField
          label="Time zone"
          name="timeZone"
          options={zoneOptions([stored?.timeZone ?? browserZone])}
        />
        {children}
        <NumberField
          label="Crane rate"
          name="mean"
          initial={stored?.craneRate.mean}
          required
          hint="TEU or moves an hour, for one crane."
        />
        <NumberField
          label="Its standard deviation"
          name="stdDev"
          initial={stored?.craneRate.stdDev}
          hint="Optional. Cautious plans and risk need it."
        />
        <NumberField
          label="Channel depth (m)"
          name="channelDepth"
          initial={stored?.channelDepth}
          hint="At chart datum. Empty if the tide never matters."
        />
        <NumberField
          label="Under-keel clearance (m)"
          name="underKeelClearance"
          initial={stored?.underKeelClearance}
          placeholder="0"
        />
        <SelectField
          label="Use of cranes"
          name="craneUse"
          options={Object.entries(CRANE_MODES).map(([mode, { name }]) => [mode, name])}
          value={craneUse}
          onChange={({ target }) => setCraneUse(target.value as CraneMode)}
          hint={CRANE_MODES[craneUse].meaning}
        />
      </div>
      <details open={!!stored}>
        <summary>Time at the berth</summary>
        <div className="fields">
          <NumberField
            label="Mooring (min)"
            name="mooringMinutes"
            initial={stored?.mooringMinutes}
            placeholder="0"
          />
          <NumberField
            label="Lashing (min)"
            name="lashingMinutes"
            initial={stored?.lashingMinutes}
            placeholder="0"
          />
          <NumberField
            label="Between vessels (min)"
            name="bufferMinutes"
            initial={stored?.bufferMinutes}
            placeholder="0"
          />
          <SelectField
            label="Plan in steps of"
            name="slotMinutes"
            defaultValue={stored?.slotMinutes ?? 60}
            options={[15, 30, 60].map((minutes) => [`${minutes}`, `${minutes} minutes`])}
          />
        </div>
      </details>
    </>
  );
}

function CarrierFields({ stored }: { stored: TerminalSettingsFragment }): ReactElement {
  return (
    <details>
      <summary>Carriers</summary>
      <div className="stack">
        <CheckField
          label="Carriers see only published plans (recommended)"
          name="draftsHiddenFromCarriers"
          defaultChecked={stored.draftsHiddenFromCarriers}
        />
        <CheckField
          label="Only planners set a call’s costs and punctuality (recommended)"
          name="costsReservedToPlanners"
          defaultChecked={stored.costsReservedToPlanners}
        />
        <div className="fields halves">
          <NumberField
            label="Usual waiting cost an hour"
            name="waitingCost"
            initial={stored.importDefaults?.waitingCost}
            hint="For imports without costs, and carriers’ new calls."
          />
          <NumberField
            label="Usual delay cost an hour"
            name="delayCost"
            initial={stored.importDefaults?.delayCost}
          />
        </div>
      </div>
    </details>
  );
}

function readCarrierSettings(values: FormValues, stored: TerminalSettingsFragment): TerminalPatch {
  const costs = {
    waitingCost: values.number('waitingCost'),
    delayCost: values.number('delayCost'),
  };
  const hasDefaults =
    stored.importDefaults || costs.waitingCost !== null || costs.delayCost !== null;
  return {
    draftsHiddenFromCarriers: values.text('draftsHiddenFromCarriers') !== null,
    costsReservedToPlanners: values.text('costsReservedToPlanners') !== null,
    importDefaults: hasDefaults ? { ...stored.importDefaults, ...costs } : undefined,
  };
}

function readTerminal(values: FormValues): TerminalInput {
  return {
    name: values.text('name') ?? '',
    timeZone: values.text('timeZone') ?? '',
    craneRate: { mean: values.number('mean')!, stdDev: values.number('stdDev') },
    craneUse: values.text('craneUse') as CraneMode,
    channelDepth: values.number('channelDepth'),
    underKeelClearance: values.number('underKeelClearance'),
    mooringMinutes: values.number('mooringMinutes'),
    lashingMinutes: values.number('lashingMinutes'),
    bufferMinutes: values.number('bufferMinutes'),
    slotMinutes: values.number('slotMinutes'),
  };
}
