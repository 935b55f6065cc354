import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { metres, placeName } from '../../../src/chart/metre-words';
import { duration } from '../../../src/chart/time-words';
import type { Place } from '../../../src/chart/view';
import { IMMUTABLE, useApi } from '../api/queries';
import { request } from '../api/request';
import { ComparisonDocument, PublishDocument, type ComparisonQuery } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { Figure } from '../ui/card';
import { CheckField, SelectField, TextField, type Option } from '../ui/fields';
import { Form } from '../ui/form';
import { IconButton } from '../ui/icon';
import { Notice } from '../ui/notice';
import { count, signedMoney } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { FreshnessNotice, useFreshness } from './notices';
import type { Schedule } from './schedule';
import { scheduleOptions } from './schedule-picker';
import { placeOf } from './use-moves';

type Differences = ComparisonQuery['compareSchedules'];
type Move = Differences['moves'][number];

interface Comparison {
  options: Option[];
  /** Undefined when there is nothing to compare with. */
  beforeId?: string;
  choose: (id: string) => void;
  query: UseQueryResult<ComparisonQuery>;
  formerPlaces?: Place[];
}

/** With the published plan unless the planner picks another; without one, with the latest draft. */
export function useComparison(
  terminal: OpenTerminal,
  schedule: Schedule,
  open: boolean,
): Comparison {
  const [chosen, choose] = useState<string>();
  const options = scheduleOptions(terminal, schedule).filter(([id]) => id !== schedule.id);
  const beforeId = [
    chosen,
    terminal.publishedPlan?.schedule.id,
    terminal.drafts.nodes.at(0)?.id,
    options.at(0)?.[0],
  ].find((id) => id !== undefined && id !== schedule.id);
  const variables = open && beforeId ? { beforeId, afterId: schedule.id } : undefined;
  const query = useApi(ComparisonDocument, variables, IMMUTABLE);
  const formerPlaces = query.data?.compareSchedules.moves.flatMap(
    ({ kind, before, departureHoursMoved }) =>
      before && (kind !== 'CHANGED' || departureHoursMoved !== 0)
        ? placeOf({
            ...before,
            length: before.lengthMetres ?? undefined,
            berth: before.berth.name,
            position: before.positionMetres ?? undefined,
          })
        : [],
  );
  return { options, beforeId, choose, query, formerPlaces };
}

export function ComparePanel(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  comparison: Comparison;
  mayPublish: boolean;
  onSelect: (call: string) => void;
  onClose: () => void;
}): ReactElement {
  const { terminal, schedule, comparison, mayPublish, onSelect, onClose } = props;
  const { options, beforeId, choose, query } = comparison;
  const before = [...terminal.schedules.nodes, terminal.publishedPlan?.schedule].find(
    (entry) => entry?.id === beforeId,
  );
  const hasSlack = [schedule, before].some((one) => one && one.objective !== 'PLANNED');
  return (
    <section className="stack" aria-label="Comparison">
      <div className="row apart single">
        <h2>{beforeId ? 'What changes' : 'Publish'}</h2>
        <IconButton icon="close" label="Close the comparison" onClick={onClose} />
      </div>
      {beforeId && (
        <>
          <SelectField
            label="Compared with"
            options={options}
            value={beforeId}
            onChange={({ target }) => choose(target.value)}
          />
          {hasSlack && (
            <p className="hint">
              These are costs if all goes to plan, which slack raises. What it saves on average and
              in a bad week is under Risk.
            </p>
          )}
          <Loaded query={query} what="Comparing">
            {({ compareSchedules }) => (
              <MoveList differences={compareSchedules} onSelect={onSelect} />
            )}
          </Loaded>
        </>
      )}
      {mayPublish && <PublishForm terminal={terminal} scheduleId={schedule.id} onDone={onClose} />}
    </section>
  );
}

function MoveList(props: {
  differences: Differences;
  onSelect: (call: string) => void;
}): ReactElement {
  const { moves, unchanged, costDifference, servedDifference } = props.differences;
  const placeDifference = moves.reduce((sum, move) => sum + placeCostOf(move), 0);
  return (
    <>
      <dl className="figures compact">
        <Figure
          label="Cost"
          value={signedMoney(costDifference)}
          note={forPlaces(placeDifference, 'places')}
        />
        <Figure label="Calls changed" value={`${moves.length}`} />
        <Figure label="Unchanged" value={`${unchanged}`} />
      </dl>
      {servedDifference !== 0 && (
        <Notice tone="warn">
          This plan serves {count(Math.abs(servedDifference), 'call')}{' '}
          {servedDifference > 0 ? 'more' : 'fewer'}, so the two costs do not compare.
        </Notice>
      )}
      {moves.length > 0 && (
        <>
          <ul className="list scrolling" tabIndex={0} aria-label="Calls that differ">
            {moves
              .toSorted((a, b) => Math.abs(b.costDifference) - Math.abs(a.costDifference))
              .map((move) => (
                <li key={move.reference} className="row apart single">
                  <div>
                    {move.after ? (
                      <button className="link" onClick={() => props.onSelect(move.reference)}>
                        {move.after.call.vessel.name}
                      </button>
                    ) : (
                      <strong>{move.before?.call.vessel.name}</strong>
                    )}
                    <p className="hint">{describe(move)}</p>
                    <p className="hint">{forPlaces(placeCostOf(move), 'its place')}</p>
                  </div>
                  <span>{signedMoney(move.costDifference)}</span>
                </li>
              ))}
          </ul>
          <p className="hint">Dashed outlines on the chart show where they lay.</p>
        </>
      )}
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

function describe(move: Move): string {
  const { before, after, berthChanged, metresMoved, hoursMoved, departureHoursMoved } = move;
  if (!after) return move.leftOut ? 'No longer served' : 'Sailed, cancelled or beyond this plan';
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

function PublishForm(props: {
  terminal: OpenTerminal;
  scheduleId: string;
  onDone: () => void;
}): ReactElement {
  const { terminal, scheduleId, onDone } = props;
  const freshness = useFreshness(scheduleId);
  const invalid = typeof freshness === 'object' && !freshness.valid;
  return (
    <div className="part">
      <Form
        submitLabel="Publish this plan"
        onDone={onDone}
        onSubmit={(values) =>
          request(PublishDocument, {
            input: {
              scheduleId,
              note: values.text('note'),
              replaces: terminal.publishedPlan?.number ?? 0,
              evenIfInvalid: values.text('evenIfInvalid') !== null,
            },
          })
        }
      >
        <FreshnessNotice scheduleId={scheduleId} />
        <TextField
          label="Note (optional)"
          name="note"
          hint="Wall displays and carriers get the plan at once."
        />
        {invalid && (
          <CheckField label="Publish it although it breaks a rule" name="evenIfInvalid" required />
        )}
      </Form>
    </div>
  );
}
