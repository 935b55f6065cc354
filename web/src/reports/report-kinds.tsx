/** The things that can happen to a call, each with its few fields and its mutation. */
import { useState, type ReactElement } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { BerthField, PositionField } from '../data/place-fields';
import {
  PatchCallDocument,
  RecordActualsDocument,
  type CallStatus,
  type StoredCallFragment,
} from '../generated/graphql';
import type { Assignment } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { decimal } from '../ui/number-words';

export type ReportKind = 'eta' | 'berthed' | 'work' | 'sailed' | 'cancelled';

interface Subject {
  terminal: OpenTerminal;
  call: StoredCallFragment;
  /** Its stay in the plan in view, if it has one. */
  planned?: Assignment;
  /** The minute in which the form opened. */
  now: string;
}

interface Report {
  label: string;
  /** The calls of which it can be said. */
  statuses: CallStatus[];
  /** Whether it usually calls for a re-plan. A ship that berths or sails as planned does not. */
  upsetsPlan: boolean;
  Fields: (subject: Subject) => ReactElement;
  save: (values: FormValues, subject: Subject) => Promise<{ saved: { warnings: string[] } }>;
}

export const REPORTS: Record<ReportKind, Report> = {
  eta: {
    label: 'New ETA',
    statuses: ['EXPECTED'],
    upsetsPlan: true,
    Fields: EtaFields,
    save(values, { call }) {
      const etd = values.text('etd');
      const input = { eta: values.text('eta'), etd: etd === call.etd ? undefined : etd };
      return request(PatchCallDocument, { id: call.id, input });
    },
  },
  berthed: {
    label: 'Berthed',
    statuses: ['EXPECTED'],
    upsetsPlan: false,
    Fields: BerthedFields,
    save: (values, { call }) =>
      request(RecordActualsDocument, {
        id: call.id,
        input: {
          berthing: values.text('berthing'),
          berth: values.all('berth')[0],
          positionMetres: values.number('positionMetres'),
        },
      }),
  },
  work: {
    label: 'Work left',
    statuses: ['BERTHED'],
    upsetsPlan: false,
    Fields: WorkFields,
    save(values, { call, now }) {
      // Left alone, the service dates it: this browser's minute may be before the last report.
      const at = values.text('workReportedAt');
      const workReportedAt = at === now ? undefined : at;
      const input = { workRemaining: values.number('workRemaining'), workReportedAt };
      return request(RecordActualsDocument, { id: call.id, input });
    },
  },
  sailed: {
    label: 'Sailed',
    statuses: ['EXPECTED', 'BERTHED'],
    upsetsPlan: false,
    Fields: ({ terminal: { timeZone }, now }) => (
      <TimeField label="Sailed at" name="departure" timeZone={timeZone} initial={now} required />
    ),
    save: (values, { call }) =>
      request(RecordActualsDocument, {
        id: call.id,
        input: { departure: values.text('departure') },
      }),
  },
  cancelled: {
    label: 'Cancelled',
    statuses: ['EXPECTED'],
    upsetsPlan: true,
    Fields: () => (
      <p>The call is kept, and no longer planned. To bring it back, edit its status.</p>
    ),
    save: (_, { call }) =>
      request(PatchCallDocument, { id: call.id, input: { status: 'CANCELLED' } }),
  },
};

/** The ETD stays, as in a what-if, unless the ETA passes it and takes it along. */
function EtaFields({ terminal: { timeZone }, call, now }: Subject): ReactElement {
  const initial = later(call.eta, now);
  const [eta, setEta] = useState(initial);
  const [typedEtd, setTypedEtd] = useState('');
  const etd = later(typedEtd || call.etd, eta);
  const words = (instant: string): string => dayAndTime(Date.parse(instant), timeZone);
  return (
    <>
      <TimeField
        label="New ETA"
        name="eta"
        timeZone={timeZone}
        initial={initial}
        onChange={setEta}
        hint={`It was ${words(call.eta)}.`}
        required
      />
      <TimeField
        key={eta}
        label="ETD"
        name="etd"
        timeZone={timeZone}
        initial={etd}
        onChange={setTypedEtd}
        hint={`${etd === call.etd ? '' : `It was ${words(call.etd)}. `}Delay is charged from it.`}
        required
      />
    </>
  );
}

function later(first: string, second: string): string {
  return Date.parse(second) > Date.parse(first) ? second : first;
}

function BerthedFields({ terminal, call, planned, now }: Subject): ReactElement {
  const { timeZone, berths } = terminal;
  const place = planned && { berth: planned.berth.name, positionMetres: planned.positionMetres };
  const known = berths.find(({ name }) => name === (place?.berth ?? call.preferred?.berth));
  return (
    <>
      <TimeField
        label="Berthed at"
        name="berthing"
        timeZone={timeZone}
        initial={now}
        hint={planned && `Planned for ${dayAndTime(Date.parse(planned.berthing), timeZone)}.`}
        required
      />
      <BerthField label="Lies at" name="berth" berths={berths} initial={known?.name}>
        {(berth) => (
          <PositionField label="Position (m)" name="positionMetres" berth={berth} initial={place} />
        )}
      </BerthField>
    </>
  );
}

function WorkFields({ terminal: { timeZone }, call, now }: Subject): ReactElement {
  const { workload, workRemaining, workReportedAt } = call;
  const last =
    workRemaining !== null && workReportedAt
      ? ` The last report was ${decimal(workRemaining)}, at ${dayAndTime(Date.parse(workReportedAt), timeZone)}.`
      : '';
  return (
    <>
      <NumberField
        label="Work left (TEU or moves)"
        name="workRemaining"
        hint={`Of ${decimal(workload)}.${last}`}
        required
      />
      <TimeField label="As of" name="workReportedAt" timeZone={timeZone} initial={now} required />
    </>
  );
}
