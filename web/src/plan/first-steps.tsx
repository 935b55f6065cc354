import type { ReactElement, ReactNode } from 'react';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { Icon } from '../ui/icon';
import { count } from '../ui/number-words';
import { Empty } from '../ui/states';

/** What a terminal without a schedule still needs. */
export function FirstSteps({
  terminal,
  onSolve,
}: {
  terminal: OpenTerminal;
  onSolve: () => void;
}): ReactElement {
  const { plan: mayPlan } = useAccess();
  if (!mayPlan) {
    return <Empty title="No plan yet" text="The chart appears here once a planner has made one." />;
  }
  const calls = terminal.openCalls.totalCount;
  const hasQuay = terminal.berths.length > 0 && terminal.cranes.length > 0;
  const link = (section: string, label: string): ReactElement => (
    <a className="button" href={linkTo({ view: 'data', terminal: terminal.id, section })}>
      {label}
    </a>
  );
  return (
    <Empty title="No plan yet" text="Four steps lead from an empty terminal to its berth chart.">
      <ol className="steps">
        <Step
          number={1}
          done={hasQuay}
          title="Describe the quay"
          action={link('quay', 'Berths and cranes')}
        >
          {count(terminal.berths.length, 'berth')} and {count(terminal.cranes.length, 'crane')} so
          far.
        </Step>
        <Step number={2} done={calls > 0} title="Add the calls" action={link('calls', 'Calls')}>
          {calls > 0
            ? `${count(calls, 'open call')}.`
            : 'Drop in your spreadsheet, or type them in.'}
        </Step>
        <Step
          number={3}
          done={terminal.tideCoverage.length > 0}
          title="Add the tide"
          action={link('tide', 'Tide')}
        >
          Only if deep vessels depend on it.
        </Step>
        <Step
          number={4}
          title="Solve"
          action={
            <button className="primary" disabled={!hasQuay || calls === 0} onClick={onSolve}>
              Solve…
            </button>
          }
        >
          It takes a few seconds.
        </Step>
      </ol>
    </Empty>
  );
}

function Step(props: {
  number: number;
  done?: boolean;
  title: string;
  action: ReactNode;
  children: ReactNode;
}): ReactElement {
  const { number, done, title, action, children } = props;
  return (
    <li>
      <span
        className={`step-mark ${done ? 'good' : 'info'}-tone`}
        role="img"
        aria-label={done ? 'Done' : 'To do'}
      >
        {done ? <Icon name="check" /> : number}
      </span>
      <div className="grow">
        <h3>{title}</h3>
        <p className="muted">{children}</p>
      </div>
      {action}
    </li>
  );
}
