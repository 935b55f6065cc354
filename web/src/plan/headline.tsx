import type { ReactElement, ReactNode } from 'react';
import { OBJECTIVES } from '../solve/objectives';
import { Figure } from '../ui/card';
import { count, decimal, money, percent, signedMoney } from '../ui/number-words';
import type { Schedule } from './schedule';
import { describeGain, SimulatedFigures } from './simulated-result';

/**
 * The result in the order that a planner asks: what it costs, whether it is proved, what it saves. The
 * gap and the saving are in planned cost, so a plan for a simulated cost shows that cost instead.
 */
export function Headline({ schedule }: { schedule: Schedule }): ReactElement {
  const { cost, saving, breakdown, simulated, handEdit } = schedule;
  const isPlanned = schedule.objective === 'PLANNED';
  const served = schedule.assignments.length;
  const leftOut = schedule.unscheduled.length;
  return (
    <dl className="figures" aria-label="Result">
      {cost !== undefined && (
        <>
          <Figure
            label={isPlanned ? 'Cost' : 'If all goes to plan'}
            value={money(cost)}
            note={costNote(schedule)}
          />
          {handEdit ? (
            <Figure
              label="Edited by hand"
              value={signedMoney(cost - handEdit.solverCost)}
              note="against the solver’s plan"
            />
          ) : (
            isPlanned && <ProofFigure schedule={schedule} />
          )}
        </>
      )}
      {simulated && <SimulatedFigures simulated={simulated} />}
      {saving && isPlanned && <SavingFigure saving={saving} />}
      <Figure
        label="Calls served"
        value={`${served} of ${served + leftOut}`}
        note={
          breakdown &&
          `${hours(breakdown.waitingHours)} waiting, ${hours(breakdown.delayHours)} late`
        }
      />
    </dl>
  );
}

function costNote({ changeCost, placeCost }: Schedule): string {
  const parts = [
    placeCost && `${money(placeCost)} for places`,
    changeCost && `${money(changeCost)} for changes`,
  ].filter(Boolean);
  return parts.length > 0 ? `with ${parts.join(', ')}` : 'of waiting and delay';
}

/** Goes under the headline. A key that sees no totals sees no proof either. */
export function ProofScope({ schedule }: { schedule: Schedule }): ReactNode {
  const { cost, objective, simulated, handEdit } = schedule;
  if (cost === undefined) return null;
  if (handEdit) {
    const rules = new Set(handEdit.violations.map(({ rule }) => rule)).size;
    return (
      <p className="hint proof-scope">
        <strong>
          Saved by {handEdit.author}
          {rules > 0 && `, and breaks ${count(rules, 'rule')}`}.
        </strong>{' '}
        {handEdit.reason && `Reason: “${handEdit.reason}” `}
        {schedule.proofScope}
      </p>
    );
  }
  if (objective !== 'PLANNED') {
    return (
      <p className="hint proof-scope">
        <strong>{OBJECTIVES[objective].name}.</strong>{' '}
        {simulated
          ? describeGain(objective, simulated)
          : 'The solve ended before it could report its simulated cost, which Risk shows.'}{' '}
        {schedule.proofScope}
      </p>
    );
  }
  return (
    <p className="hint proof-scope">
      <strong>About the {schedule.status === 'OPTIMAL' ? 'proof' : 'lower bound'}.</strong>{' '}
      {schedule.proofScope}
    </p>
  );
}

function ProofFigure({ schedule }: { schedule: Schedule }): ReactElement {
  const { status, gap, lowerBound } = schedule;
  if (status === 'OPTIMAL') {
    return <Figure label="Proof" value="Proved best" note="no plan that it covers does better" />;
  }
  const note = !!gap && `at most ${percent(gap)} to gain, down to ${money(lowerBound ?? 0)}`;
  return <Figure label="Proof" value="Not proved" note={note} />;
}

function SavingFigure({ saving }: { saving: NonNullable<Schedule['saving']> }): ReactElement {
  const against = 'first come, first served';
  if (saving.cost === null) {
    const [value, note] = [
      count(Math.abs(saving.calls), 'call'),
      saving.calls < 0 ? 'fewer' : 'more',
    ];
    return <Figure label="Saving" value={value} note={`${note} than ${against}`} />;
  }
  const share = saving.cost > 0 ? `${percent(saving.cost / saving.fcfsCost)} below` : 'against';
  return <Figure label="Saving" value={money(saving.cost)} note={`${share} ${against}`} />;
}

function hours(amount: number): string {
  return `${decimal(Math.round(amount * 10) / 10)} h`;
}
