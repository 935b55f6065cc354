import type { ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateCallDocument,
  DeleteCallDocument,
  UpdateCallDocument,
  type CallInput,
  type StoredCallFragment,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { Desk } from '../shell/desk';
import { CheckField, NumberField, TextField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { ActualsFields, readActuals } from './actuals';
import { RecordDialog } from './record-dialog';

interface Props {
  desk: Desk;
  /** As it was when the form opened, so that a change made meanwhile is noticed. Absent for a new one. */
  call?: StoredCallFragment;
  onClose: () => void;
}

export function CallDialog({ desk, call, onClose }: Props): ReactElement {
  const access = useAccess();
  const { timeZone } = desk;
  const read = (values: FormValues): CallInput => ({
    ...readCall(values),
    ...(access.plan && { priority: values.number('priority') }),
  });
  return (
    <RecordDialog
      title={call?.vessel.name ?? 'Add a call'}
      noun="call"
      stored={call}
      create={(values) => request(CreateCallDocument, { terminalId: desk.id, input: read(values) })}
      update={(values, target) =>
        request(UpdateCallDocument, {
          ...target,
          input: { ...read(values), ...readActuals(values, call!) },
        })
      }
      remove={access.plan ? DeleteCallDocument : undefined}
      onClose={onClose}
    >
      <div className="fields roomy">
        <TextField label="Vessel" name="name" initial={call?.vessel.name} required />
        <TextField label="Reference" name="reference" initial={call?.reference} required />
        <NumberField
          label="Workload (TEU or moves)"
          name="workload"
          initial={call?.workload}
          required
        />
        <TimeField label="ETA" name="eta" timeZone={timeZone} initial={call?.eta} required />
        <TimeField label="ETD" name="etd" timeZone={timeZone} initial={call?.etd} required />
        <NumberField label="Length (m, optional)" name="length" initial={call?.vessel.length} />
        <NumberField
          label="Waiting cost an hour"
          name="waitingCost"
          initial={call?.waitingCost}
          required
        />
        <NumberField
          label="Delay cost an hour"
          name="delayCost"
          initial={call?.delayCost}
          required
        />
        <NumberField
          label="Arrival draft (m, optional)"
          name="arrivalDraft"
          initial={call?.arrivalDraft}
        />
      </div>
      <details>
        <summary>More about the call</summary>
        <div className="stack">
          <div className="fields roomy">
            <TextField
              label="Carrier"
              name="carrier"
              initial={call?.carrier ?? access.carrier}
              readOnly={!access.wholePlan}
            />
            <TextField label="IMO number" name="imo" initial={call?.vessel.imo} />
            <NumberField
              label="Departure draft (m)"
              name="departureDraft"
              initial={call?.departureDraft}
            />
            <TimeField
              label="Latest departure"
              name="latestDeparture"
              timeZone={timeZone}
              initial={call?.latestDeparture}
            />
            <NumberField
              label="Fewest cranes"
              name="minCranes"
              step={1}
              initial={call?.minCranes}
            />
            <NumberField label="Most cranes" name="maxCranes" step={1} initial={call?.maxCranes} />
            {access.plan && (
              <NumberField
                label="Priority"
                name="priority"
                step={1}
                min={undefined}
                initial={call?.priority}
                hint="Higher is left out last."
              />
            )}
          </div>
          <fieldset className="row">
            <legend className="small">Only at these berths (none ticked: any)</legend>
            {desk.berths.map(({ name }) => (
              <CheckField
                key={name}
                label={name}
                name="berths"
                value={name}
                defaultChecked={call?.berths?.includes(name)}
              />
            ))}
          </fieldset>
        </div>
      </details>
      {call && <ActualsFields desk={desk} call={call} />}
    </RecordDialog>
  );
}

function readCall(values: FormValues): CallInput {
  const berths = values.all('berths');
  return {
    reference: values.text('reference') ?? '',
    vessel: {
      name: values.text('name') ?? '',
      imo: values.text('imo'),
      length: values.number('length'),
    },
    carrier: values.text('carrier'),
    eta: values.text('eta')!,
    etd: values.text('etd')!,
    latestDeparture: values.text('latestDeparture'),
    workload: values.number('workload')!,
    waitingCost: values.number('waitingCost')!,
    delayCost: values.number('delayCost')!,
    arrivalDraft: values.number('arrivalDraft'),
    departureDraft: values.number('departureDraft'),
    minCranes: values.number('minCranes'),
    maxCranes: values.number('maxCranes'),
    berths: berths.length > 0 ? berths : null,
  };
}
