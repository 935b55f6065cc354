import type { ReactElement } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { SavePlanDocument } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { FromNowField, replanOf } from '../solve/replan';
import { deskSeconds, startSolve } from '../solve/start-solve';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { IconButton } from '../ui/icon';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { count, money, signedMoney } from '../ui/number-words';
import { BrokenRules } from './broken-rules';
import { CranesForm } from './cranes-form';
import { assignmentOf, vesselOf, type Schedule } from './schedule';
import { withPins } from './store-pins';
import type { Move, Moving } from './use-moves';

interface Props {
  terminal: OpenTerminal;
  schedule: Schedule;
  moving: Moving;
  selected?: string;
  onStarted: (runId: string) => void;
  onSaved: (scheduleId: string) => void;
}

export function MovesPanel(props: Props): ReactElement {
  const { terminal, schedule, moving, selected, onStarted } = props;
  const { moves } = moving;
  return (
    <section className="stack tight" aria-label="Moved by hand">
      <div className="row apart single">
        <h2>Moved by hand</h2>
        <div>
          <IconButton icon="undo" label="Undo" onClick={moving.undo} />
          <IconButton icon="redo" label="Redo" onClick={moving.redo} />
          <IconButton icon="close" label="Discard all moves" onClick={moving.clear} />
        </div>
      </div>
      <div aria-live="polite">
        {moves.map((move) => (
          <p key={move.call}>
            <strong>{vesselOf(schedule, move.call)}</strong>
            <br />
            {describeMove(schedule, move)}
          </p>
        ))}
        {moves.length === 0 && <p className="muted">Every move is undone.</p>}
      </div>
      {moves.length > 0 && (
        <>
          <Verdict {...props} />
          {selected && moves.some(({ call }) => call === selected) && (
            <CranesForm
              key={selected}
              call={selected}
              slotMinutes={schedule.slotMinutes}
              onCranes={moving.setCranes}
            />
          )}
          <SaveForm {...props} />
          <div className="part">
            <Form
              submitLabel="Pin and re-plan"
              secondary
              subject={moves}
              onSubmit={async (values) => {
                const input = {
                  terminalId: terminal.id,
                  timeLimitSeconds: deskSeconds(schedule.assignments.length, schedule.objective),
                  replan: replanOf(schedule, values),
                };
                onStarted(await withPins(schedule, moves, () => startSolve(input)));
              }}
            >
              <p className="hint">
                Or let the solver keep what you moved, and fit the other calls and the cranes around
                it.
              </p>
              <FromNowField terminal={terminal} base={schedule} />
            </Form>
          </div>
        </>
      )}
    </section>
  );
}

function describeMove(schedule: Schedule, move: Move): string {
  const { call, berth, positionMetres, berthing, craneCount, cranes } = move;
  return [
    berth && placeName(berth, positionMetres, assignmentOf(schedule, call)?.call.vessel.length),
    berthing && dayAndTime(Date.parse(berthing), schedule.setting.timeZone),
    craneCount && count(craneCount, 'crane'),
    cranes && `cranes ${cranes.join(' ')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What the moves break and cost. */
function Verdict({ schedule, moving }: Props): ReactElement {
  const { preview, checking, error } = moving;
  if (error) {
    return (
      <>
        <ErrorNotice error={error} />
        <Notice tone="warn">Whether this breaks a rule is unknown.</Notice>
      </>
    );
  }
  // The last answer is for another place, and must not pass this one as safe.
  if (!preview || (checking && preview.check.violations.length === 0)) {
    return <Notice tone="info">Checking…</Notice>;
  }
  const { check, solverCost, onPresentData, refusals } = preview;
  const more = Math.round(check.cost - solverCost);
  const price = `Cost ${money(check.cost)}: ${more ? `${signedMoney(more)} against` : 'the same as'} the solver’s plan.`;
  return (
    <div className="stack tight" aria-busy={checking}>
      {check.violations.length > 0 ? (
        <>
          <BrokenRules schedule={schedule} violations={check.violations} />
          <p>{price}</p>
        </>
      ) : (
        <Notice tone="good" title="This breaks no rule">
          {price}
        </Notice>
      )}
      {refusals.length > 0 && (
        <Notice tone="warn" title="It cannot be saved like this">
          <Bullets items={refusals} most={2} />
        </Notice>
      )}
      {onPresentData && (
        <p className="hint">Both plans are checked and priced on the data as it is now.</p>
      )}
      {check.leftOut.length > schedule.unscheduled.length && (
        <Notice tone="warn" title={`It leaves out ${count(check.leftOut.length, 'call')}`}>
          {check.leftOut.join(', ')}. A re-plan finds a place for new calls.
        </Notice>
      )}
    </div>
  );
}

function SaveForm({ schedule, moving: { moves, preview }, onSaved }: Props): ReactElement {
  const breaksRules = !!preview?.check.violations.length;
  return (
    <Form
      submitLabel="Save as a plan"
      subject={moves}
      onSubmit={async (values) => {
        const input = {
          ...{ scheduleId: schedule.id, moves },
          ...{ reason: values.text('reason'), pin: values.text('pin') !== null },
        };
        onSaved((await request(SavePlanDocument, { input })).savePlan.id);
      }}
    >
      <TextField
        label={breaksRules ? 'Why it may break a rule' : 'Reason (optional)'}
        name="reason"
        required={breaksRules}
        initial={schedule.handEdit?.violations.length ? schedule.handEdit.reason : undefined}
        hint={breaksRules ? 'The next solve keeps every rule, and so undoes this.' : undefined}
      />
      {moves.some(({ call }) => assignmentOf(schedule, call)?.alongside) && (
        <p className="hint">
          The cranes of a ship alongside cannot be pinned, so a re-plan may change them.
        </p>
      )}
      {!breaksRules && (
        <CheckField label="Pin these, so that re-plans keep them" name="pin" defaultChecked />
      )}
    </Form>
  );
}
