import type { ReactElement } from 'react';
import type { CallPatch, CallStatus, StoredCallFragment } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField, SelectField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { BerthField, PositionField } from './place-fields';

export const STATUSES: Record<CallStatus, string> = {
  EXPECTED: 'Expected',
  BERTHED: 'Alongside',
  DEPARTED: 'Departed',
  CANCELLED: 'Cancelled',
};

export function ActualsFields({
  terminal,
  call,
}: {
  terminal: OpenTerminal;
  call: StoredCallFragment;
}): ReactElement {
  const { timeZone } = terminal;
  return (
    <details open={call.status !== 'EXPECTED'}>
      <summary>What has happened</summary>
      <div className="fields roomy">
        <SelectField
          label="Status"
          name="status"
          options={Object.entries(STATUSES)}
          defaultValue={call.status}
        />
        <BerthField
          label="Lies at"
          name="actualBerth"
          berths={terminal.berths}
          initial={call.actualBerth}
          none="No berth yet"
        >
          {(berth) => (
            <PositionField
              label="Actual position (m)"
              name="actualPositionMetres"
              berth={berth}
              initial={{ berth: call.actualBerth, positionMetres: call.actualPositionMetres }}
            />
          )}
        </BerthField>
        <TimeField
          label="Berthed at"
          name="actualBerthing"
          timeZone={timeZone}
          initial={call.actualBerthing}
        />
        <NumberField label="Work remaining" name="workRemaining" initial={call.workRemaining} />
        <TimeField
          label="Work remaining as of"
          name="workReportedAt"
          timeZone={timeZone}
          initial={call.workReportedAt}
          hint="Left alone, a new figure is as of now."
        />
        <TimeField
          label="Left at"
          name="actualDeparture"
          timeZone={timeZone}
          initial={call.actualDeparture}
        />
        <NumberField
          label="Crane-hours worked"
          name="actualCraneHours"
          initial={call.actualCraneHours}
          hint="In all. They feed the estimate of the crane rate."
        />
      </div>
    </details>
  );
}

export function readActuals(values: FormValues, call: StoredCallFragment): CallPatch {
  const status = values.text('status') as CallStatus;
  const [workRemaining, reportedAt] = [
    values.number('workRemaining'),
    values.text('workReportedAt'),
  ];
  return {
    // Left alone, the status follows from the actual times.
    status: status === call.status ? undefined : status,
    actualBerth: values.all('actualBerth')[0] || null,
    actualPositionMetres: values.number('actualPositionMetres'),
    actualBerthing: values.text('actualBerthing'),
    workRemaining,
    workReportedAt: reportedAt === call.workReportedAt ? undefined : reportedAt,
    actualDeparture: values.text('actualDeparture'),
    actualCraneHours: values.number('actualCraneHours'),
  };
}
