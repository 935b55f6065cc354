import type { ReactElement } from 'react';
import { metres, placeName } from '../../../src/chart/metre-words';
import { duration } from '../../../src/chart/time-words';
import type { ComparisonQuery } from '../generated/graphql';
import { Figure } from '../ui/card';
import { Notice } from '../ui/notice';
import { count, signedMoney } from '../ui/number-words';

type Differences = ComparisonQuery['compareSchedules'];
type Move = Differences['moves'][number];

export function isInBoth({ before, after }: Move): boolean {
  return !!before && !!after;
}

/**
 * Who moves between two plans, and what it costs. The cost counts the calls that both serve: else a
 * ship that has sailed since, or one that is left out, would pass for a saving.
 */
export function MoveList(props: {
  differences: Differences;
  costLabel: string;
  onSelect: (call: string) => void;
}): ReactElement {
  const { moves, unchanged, costDifference } = props.differences;
  const total = (some: Move[], part: (move: Move) => number): number =>
    some.reduce((sum, move) => sum + part(move), 0);
  const inOne = moves.filter((move) => !isInBoth(move));
  const leftOut = inOne.filter((move) => move.leftOut);
  const gone = inOne.filter((move) => !move.after && !move.leftOut);
  const listed = moves
    .filter((move) => !gone.includes(move))
    .toSorted(
      (a, b) =>
        Number(b.leftOut) - Number(a.leftOut) ||
        Math.abs(b.costDifference) - Math.abs(a.costDifference),
    );
  return (
    <>
      <dl className="figures compact">
        <Figure
          label={props.costLabel}
          value={signedMoney(costDifference - total(inOne, (move) => move.costDifference))}
          note={forPlaces(total(moves.filter(isInBoth), placeCostOf), 'places')}
        />
        <Figure label="Changed" value={`${listed.length}`} />
        <Figure label="Unchanged" value={`${unchanged}`} />
      </dl>
      {leftOut.length > 0 && (
        <Notice tone="warn" title={`This plan drops ${count(leftOut.length, 'call')}`} />
      )}
      {listed.length > 0 && (
        <ul className="list" aria-label="Calls that differ">
          {listed.map((move) => (
            <li key={move.reference} className="row apart single">
              <div>
                <button className="link" onClick={() => props.onSelect(move.reference)}>
                  {(move.after ?? move.before)?.call.vessel.name}
                </button>
                <p className="hint">{describeMove(move)}</p>
                <p className="hint">
                  {isInBoth(move) && forPlaces(placeCostOf(move), 'its place')}
                </p>
              </div>
              {move.after && <span>{signedMoney(move.costDifference)}</span>}
            </li>
          ))}
        </ul>
      )}
      <p className="hint">
        {listed.length > 0 && 'Dashed outlines on the chart show where they lay. '}
        {gone.length > 0 &&
          `Sailed, cancelled or beyond this plan: ${gone.map(({ before }) => before?.call.vessel.name).join(', ')}. `}
        {inOne.length > 0 && 'The cost above counts only the calls that both plans serve.'}
      </p>
    </>
  );
}

function placeCostOf({ before, after }: Move): number {
  return (after?.placeCost ?? 0) - (before?.placeCost ?? 0);
}

/** The part of a difference in cost that comes from preferred places. */
function forPlaces(difference: number, what: string): string | false {
  return Math.abs(difference) >= 0.005 && `${signedMoney(difference)} for ${what}`;
}

export function describeMove(move: Move): string {
  const { before, after, berthChanged, metresMoved, hoursMoved, departureHoursMoved } = move;
  if (!after) return 'No longer served';
  const place = ({ berth, positionMetres }: typeof after): string =>
    placeName(berth.name, positionMetres);
  if (!before) return `Now served, at ${place(after)}`;
  const shift = (hours: number): string =>
    `${duration(hours * 3_600_000)} ${hours > 0 ? 'later' : 'earlier'}`;
  const parts = [
    berthChanged && `${place(before)} → ${place(after)}`,
    metresMoved !== 0 && `${place(before)} → ${metres(after.positionMetres ?? 0)}`,
    hoursMoved !== 0 && departureHoursMoved === hoursMoved && shift(hoursMoved),
    hoursMoved !== 0 && departureHoursMoved !== hoursMoved && `berths ${shift(hoursMoved)}`,
    departureHoursMoved !== hoursMoved &&
      `leaves ${departureHoursMoved === 0 ? 'as before' : shift(departureHoursMoved)}`,
  ];
  const text =
    parts.filter(Boolean).join(', ') ||
    `Same place and times${move.cranesChanged ? ', other cranes' : ''}`;
  return berthChanged || metresMoved !== 0 ? text : text[0].toUpperCase() + text.slice(1);
}
