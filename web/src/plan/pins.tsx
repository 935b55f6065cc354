import type { ReactElement, ReactNode } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import type { MoveStay } from '../berth-chart/chart-controls';
import { BerthField, PositionField } from '../data/place-fields';
import { UnpinDocument } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { TimeField } from '../ui/fields';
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
              {pin?.berth ? placeName(pin.berth, pin.positionMetres) : 'Any berth'},{' '}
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
  onMove: MoveStay;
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
          { berth: values.all('berth')[0], position: values.number('position') ?? undefined },
          Date.parse(values.text('berthing')!),
        );
      }}
    >
      <h3>Move it by hand</h3>
      <BerthField label="To berth" name="berth" berths={berths} initial={assignment.berth.name}>
        {(berth) => (
          <PositionField
            label="Position (m)"
            name="position"
            berth={berth}
            initial={{ berth: assignment.berth.name, positionMetres: assignment.positionMetres }}
            onBollard
            required
          />
        )}
      </BerthField>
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
