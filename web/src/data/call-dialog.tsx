import type { ComponentProps, ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateCallDocument,
  DeleteCallDocument,
  UpdateCallDocument,
  type CallInput,
  type StoredCallFragment,
} from '../generated/graphql';
import { OwnProfiles, readProfile } from '../profiles/profile-fields';
import { EtaHistory } from '../punctuality/eta-history';
import { PunctualityFields, readPunctuality } from '../punctuality/punctuality-fields';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, TextField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Bullets, Notice } from '../ui/notice';
import { ActualsFields, readActuals } from './actuals';
import { CallHistory } from './call-history';
import { BerthChecks, lengthHint } from './place-fields';
import { PreferredFields, readPreferred } from './preferred-place';
import { RecordDialog } from './record-dialog';

/** The optional numbers under "More about the call". Each is shown and read from this list. */
const MORE_NUMBERS = [
  { name: 'departureDraft', label: 'Departure draft (m)' },
  { name: 'minCranes', label: 'Fewest cranes', step: 1 },
  { name: 'maxCranes', label: 'Most cranes', step: 1 },
  {
    name: 'priority',
    label: 'Priority',
    step: 1,
    min: undefined,
    hint: 'Higher is left out last.',
  },
] as const satisfies (ComponentProps<typeof NumberField> & { name: keyof CallInput })[];

interface Props {
  terminal: OpenTerminal;
  /** As it was when the form opened, so that a change made meanwhile is noticed. Absent for a new one. */
  call?: StoredCallFragment;
  /** Is given what the service finds doubtful about the saved call. */
  onSaved?: (warnings: string[]) => void;
  onClose: () => void;
}

export function CallDialog({ terminal, call, onSaved, onClose }: Props): ReactElement {
  const access = useAccess();
  const { timeZone } = terminal;
  const numbers = MORE_NUMBERS.filter(({ name }) => access.plan || name !== 'priority');
  const punctuality = call?.punctuality ?? [];
  const read = (values: FormValues): CallInput => ({
    ...readCall(values),
    punctuality: orNull(readPunctuality(values, punctuality)),
    ...Object.fromEntries(numbers.map(({ name }) => [name, values.number(name)])),
  });
  const tell = ({ saved }: { saved: { warnings: string[] } }): void => onSaved?.(saved.warnings);
  return (
    <RecordDialog
      title={call?.vessel.name ?? 'Add a call'}
      noun="call"
      stored={call}
      create={(values) =>
        request(CreateCallDocument, { terminalId: terminal.id, input: read(values) }).then(tell)
      }
      update={(values, target) =>
        request(UpdateCallDocument, {
          ...target,
          input: { ...read(values), ...readActuals(values, call!) },
        }).then(tell)
      }
      remove={access.plan ? (target) => request(DeleteCallDocument, target) : undefined}
      onClose={onClose}
    >
      {!!call?.warnings.length && (
        <Notice tone="warn">
          <Bullets items={call.warnings} />
        </Notice>
      )}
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
        <NumberField
          label="Length (m, optional)"
          name="length"
          initial={call?.vessel.length}
          hint={lengthHint(terminal)}
        />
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
            <TextField label="Voyage" name="voyageNumber" initial={call?.voyageNumber} />
            <TextField label="IMO number" name="imo" initial={call?.vessel.imo} />
            <TimeField
              label="Latest departure"
              name="latestDeparture"
              timeZone={timeZone}
              initial={call?.latestDeparture}
            />
            {numbers.map((field) => (
              <NumberField key={field.name} {...field} initial={call?.[field.name]} />
            ))}
          </div>
          <BerthChecks name="berths" berths={terminal.berths} initial={call?.berths} />
        </div>
      </details>
      <PreferredFields terminal={terminal} stored={call?.preferred} />
      <details open={punctuality.length > 0}>
        <summary>How late it may be</summary>
        <div className="stack tight">
          <PunctualityFields
            terminalId={terminal.id}
            carrier={call?.carrier ?? access.carrier}
            stored={punctuality}
            otherwise="Without a row, its carrier’s punctuality holds, or else the terminal’s."
          />
        </div>
      </details>
      <OwnProfiles terminal={terminal} stored={call?.profiles ?? []} />
      {call && <ActualsFields terminal={terminal} call={call} />}
      {call && <EtaHistory callId={call.id} timeZone={timeZone} />}
      {call && <CallHistory callId={call.id} timeZone={timeZone} />}
    </RecordDialog>
  );
}

function orNull<Entry>(list: Entry[]): Entry[] | null {
  return list.length > 0 ? list : null;
}

function readCall(values: FormValues): CallInput {
  return {
    reference: values.text('reference') ?? '',
    vessel: {
      name: values.text('name') ?? '',
      imo: values.text('imo'),
      length: values.number('length'),
    },
    carrier: values.text('carrier'),
    voyageNumber: values.text('voyageNumber'),
    eta: values.text('eta')!,
    etd: values.text('etd')!,
    latestDeparture: values.text('latestDeparture'),
    workload: values.number('workload')!,
    waitingCost: values.number('waitingCost')!,
    delayCost: values.number('delayCost')!,
    arrivalDraft: values.number('arrivalDraft'),
    berths: orNull(values.all('berths')),
    preferred: readPreferred(values),
    profiles: orNull(values.rows('profiles').map(readProfile)),
  };
}
