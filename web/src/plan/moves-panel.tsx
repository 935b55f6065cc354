import type { ReactElement } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import type { OpenTerminal } from '../shell/open-terminal';
import { FromNowField, replanOf } from '../solve/replan';
import { startSolve } from '../solve/start-solve';
import { Form } from '../ui/form';
import { ErrorNotice, Notice } from '../ui/notice';
import { signedMoney } from '../ui/number-words';
import { BrokenRules } from './broken-rules';
import { assignmentOf, vesselOf, type Schedule } from './schedule';
import { withPins } from './store-pins';
import type { Moving } from './use-moves';

export function MovesPanel(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  moving: Moving;
  onStarted: (runId: string) => void;
}): ReactElement {
  const { terminal, schedule, moving, onStarted } = props;
  const { moves, check, checking } = moving;
  return (
    <section className="stack tight" aria-label="Moved by hand">
      <h2>Moved by hand</h2>
      <Form
        submitLabel="Pin and re-plan"
        subject={moves}
        onSubmit={async (values) => {
          const input = { terminalId: terminal.id, replan: replanOf(schedule, values) };
          onStarted(await withPins(terminal.id, moves, () => startSolve(input)));
        }}
        extra={
          <button type="button" onClick={moving.clear}>
            Undo
          </button>
        }
      >
        <div aria-live="polite">
          {moves.map(({ call, berth, positionMetres, berthing }) => (
            <p key={call}>
              <strong>{vesselOf(schedule, call)}</strong>
              <br />
              {placeName(
                berth,
                positionMetres,
                assignmentOf(schedule, call)?.call.vessel.length,
              )}, {dayAndTime(Date.parse(berthing), schedule.setting.timeZone)}
            </p>
          ))}
        </div>
        <div aria-busy={checking}>
          <ErrorNotice error={moving.error} />
          {moving.error ? (
            <Notice tone="warn">Whether this breaks a rule is unknown.</Notice>
          ) : !check || (checking && check.violations.length === 0) ? (
            // The last answer is for another place, and must not pass this one as safe.
            <Notice tone="info">Checking…</Notice>
          ) : check.violations.length > 0 ? (
            <BrokenRules schedule={schedule} violations={check.violations} />
          ) : (
            <Notice tone="good" title="This breaks no rule">
              Cost {signedMoney(check.cost - (schedule.cost ?? 0))} if nothing else moves.
            </Notice>
          )}
        </div>
        <p className="hint">
          A re-plan keeps what you moved, and fits the other calls around it.
          {schedule.setting.craneUse === 'FLEXIBLE' &&
            ' It also shares out the cranes anew, which this check does not.'}
        </p>
        <FromNowField terminal={terminal} base={schedule} />
      </Form>
    </section>
  );
}
