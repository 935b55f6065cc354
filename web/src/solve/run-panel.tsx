import type { ReactElement } from 'react';
import { proofScope } from '../../../src/chart/solver-terms';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import { CancelSolveDocument, type RunFragment } from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Figure } from '../ui/card';
import { ErrorNotice, Notice } from '../ui/notice';
import { money, percent } from '../ui/number-words';
import { ConvergencePlot } from './convergence-plot';
import { describeSetting, SIMULATED_COSTS } from './objectives';
import { isActive, useProgress } from './use-progress';

const PHASES = {
  START: 'Building a first plan',
  COLUMN_GENERATION: 'Working out how cheap a plan could be',
  INTEGER: 'Looking for a better plan, and for a proof',
  SIMULATION: 'Trying plans on simulated weeks',
  DONE: 'Storing the plan',
};

/** A solve as it converges, or as it did. */
export function RunPanel(props: { terminal: OpenTerminal; run: RunFragment }): ReactElement {
  const { terminal, run } = props;
  const { plan: mayPlan } = useAccess();
  const events = useProgress(run.id);
  const stop = useAction(() => request(CancelSolveDocument, { id: run.id }));
  if (run.state === 'FAILED') {
    return (
      <Notice tone="bad" title="The last solve failed">
        <p className="lines">{run.failureReason}</p>
      </Notice>
    );
  }
  const active = isActive(run.state);
  const phase = events.findLast((event) => event.phase !== null)?.phase;
  const best = events.findLast(({ bestCost }) => bestCost !== null);
  const simulatedCost = events.findLast((event) => event.simulatedCost !== null)?.simulatedCost;
  const seconds = events.at(-1)?.elapsedSeconds;
  const took = seconds === undefined ? '' : ` after ${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
  const figure = (value: number | null | undefined, format: (value: number) => string): string =>
    typeof value === 'number' ? format(value) : '–';
  return (
    <section className="stack tight" aria-label="Solve">
      <div className="row apart single">
        <h2>
          {active ? 'Solving…' : `${run.state === 'CANCELLED' ? 'Stopped' : 'Solved'}${took}`}
        </h2>
        {active && mayPlan && (
          <button
            className="danger"
            disabled={stop.isPending || stop.isSuccess}
            onClick={() => stop.mutate()}
          >
            Stop
          </button>
        )}
      </div>
      {run.label && <p>{run.label}</p>}
      <p className="hint">Planned for: {describeSetting(run).toLowerCase()}</p>
      <ErrorNotice error={stop.error} />
      {active && (
        <>
          <progress
            aria-label="Share of the time limit used"
            value={seconds ?? 0}
            max={run.timeLimitSeconds ?? undefined}
          />
          <p className="hint" role="status">
            {run.state === 'QUEUED' && !phase
              ? 'Waiting for a free solver'
              : PHASES[phase ?? 'START']}
          </p>
          {run.objective === 'PLANNED' ? (
            <>
              <dl className="figures compact">
                <Figure label="Best cost" value={figure(best?.bestCost, money)} />
                <Figure label="Lower bound" value={figure(best?.lowerBound, money)} />
                <Figure label="Gap" value={figure(best?.gap, percent)} />
              </dl>
              <p className="hint">
                <strong>About the lower bound.</strong> {scopeOf(run, terminal)}
              </p>
            </>
          ) : (
            <>
              <dl className="figures compact">
                <Figure
                  label={SIMULATED_COSTS[run.objective]}
                  value={figure(simulatedCost, money)}
                />
                <Figure label="If all goes to plan" value={figure(best?.bestCost, money)} />
              </dl>
              <p className="hint">
                The result is then measured on weeks that the search has not seen.
              </p>
            </>
          )}
        </>
      )}
      {best && <ConvergencePlot events={events} objective={run.objective} />}
    </section>
  );
}

/** For a run that has no schedule yet to say so. A what-if may suppose another use of cranes. */
function scopeOf({ overrides }: RunFragment, terminal: OpenTerminal): string {
  const craneUse = (overrides as { craneUse?: string } | null)?.craneUse ?? terminal.craneUse;
  return proofScope(craneUse.toLowerCase() === 'flexible' ? 'flexible' : 'profiles');
}
