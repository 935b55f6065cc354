import type { ReactElement, ReactNode } from 'react';
import { Figure } from '../ui/card';
import { count, decimal, money, percent } from '../ui/number-words';
import type { Schedule } from './schedule';

/** The result in the order that a planner asks: what it costs, whether it is proved, what it saves. */
export function Headline({ schedule }: { schedule: Schedule }): ReactElement {
  const { cost, saving, breakdown } = schedule;
  const served = schedule.assignments.length;
  const leftOut = schedule.unscheduled.length;
  return (
    <dl className="figures" aria-label="Result">
      {cost !== undefined && (
        <>
          <Figure label="Cost" value={money(cost)} note={costNote(schedule)} />
          <ProofFigure schedule={schedule} />
        </>
      )}
      {saving && <SavingFigure saving={saving} />}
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
  if (schedule.cost === undefined) return null;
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
