import type { ReactElement, ReactNode } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import { UnpinDocument } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { SelectField, TimeField } from '../ui/fields';
import { FormValues } from '../ui/form';
import { ErrorNotice } from '../ui/notice';
import { useExpectedCalls } from './expected-calls';
import type { Assignment, Schedule } from './schedule';

/** The pins that the next solve will keep, whichever schedule is in view. */
export function PinnedCalls({ terminal }: { terminal: OpenTerminal }): ReactNode {
  const unpin = useAction((id: string) => request(UnpinDocument, { id }));
  const pinned = useExpectedCalls(terminal.id).filter(({ pin }) => pin);
  if (pinned.length === 0) return null;
  return (
    <section className="stack tight">
      <h2>Pinned</h2>
      <ErrorNotice error={unpin.error} />
      {pinned.map(({ id, vessel, pin }) => (
        <div key={id} className="row apart single">
          <div>
            <p>{vessel.name}</p>
            <p className="hint">
              {pin?.berth ?? 'Any berth'},{' '}
              {pin?.berthing ? dayAndTime(Date.parse(pin.berthing), terminal.timeZone) : 'any time'}
            </p>
          </div>
          <button aria-label={`Unpin ${vessel.name}`} onClick={() => unpin.mutate(id)}>
            Unpin
          </button>
        </div>
      ))}
    </section>
  );
}

/** The same as dragging, for those who would rather type. */
export function PinForm(props: {
  schedule: Schedule;
  assignment: Assignment;
  onMove: (call: string, berth: string, berthing: number) => void;
}): ReactElement {
  const { schedule, assignment, onMove } = props;
  const { berths, timeZone } = schedule.setting;
  return (
    <form
      className="stack tight part"
      onSubmit={(event) => {
        event.preventDefault();
        const values = new FormValues(new FormData(event.currentTarget));
        onMove(
          assignment.call.reference,
          values.all('berth')[0],
          Date.parse(values.text('berthing')!),
        );
      }}
    >
      <h3>Pin it</h3>
      <SelectField
        label="To berth"
        name="berth"
        options={berths.map(({ name }) => [name, name])}
        defaultValue={assignment.berth.name}
      />
      <TimeField
        label="Berthing at"
        name="berthing"
        timeZone={timeZone}
        initial={assignment.berthing}
        required
      />
      <div>
        <button>Try this place</button>
      </div>
    </form>
  );
}
