import { useMemo, useState } from 'react';
import { preparePlan, type ChartPlan, type PlanSource } from '../../../src/chart/plan';
import type { StaySource } from '../../../src/chart/timed-stay';
import type { Place } from '../../../src/chart/view';
import { IMMUTABLE, useApi } from '../api/queries';
import type { MoveStay } from '../berth-chart/chart-controls';
import { CheckMovesDocument, type CheckMovesQuery } from '../generated/graphql';
import { useDebounced } from '../ui/hooks';
import { assignmentOf, type Schedule } from './schedule';

export interface Move {
  call: string;
  berth: string;
  /** Given exactly at a continuous berth. */
  positionMetres?: number;
  berthing: string;
}

/** Stays moved by hand. Nothing is stored until the planner pins them. */
export interface Moving {
  moves: Move[];
  /** The plan with the moves made; undefined without any. */
  plan?: ChartPlan;
  /** The latest answer, which may be for the moves of a moment ago while `checking`. */
  check?: CheckMovesQuery['checkMoves'];
  checking: boolean;
  error: Error | null;
  clashing: Set<string>;
  formerPlaces: Place[];
  move: MoveStay;
  clear: () => void;
}

const NONE: Move[] = [];

/** A drag crosses many slots; only where it rests for this long is checked. */
const REST_MILLIS = 60;

export function useMoves(schedule: Schedule, source: PlanSource): Moving {
  const [state, setState] = useState({ scheduleId: schedule.id, moves: NONE });
  const clear = (): void => setState({ scheduleId: schedule.id, moves: NONE });
  if (state.scheduleId !== schedule.id) clear();
  const { moves } = state;
  const debounced = useDebounced(state, REST_MILLIS);

  const asked =
    moves.length > 0 && debounced.scheduleId === schedule.id && debounced.moves.length > 0;
  const query = useApi(CheckMovesDocument, asked ? debounced : undefined, {
    ...IMMUTABLE,
    placeholderData: (previous) => previous,
  });
  const check = asked ? query.data?.checkMoves : undefined;
  const plan = useMemo(
    () => (moves.length > 0 ? preparePlan(withMoves(source, moves, check)) : undefined),
    [source, moves, check],
  );

  return {
    moves,
    plan,
    check,
    checking: debounced !== state || query.isFetching,
    error: query.error,
    clashing: new Set(check?.violations.flatMap(({ calls }) => calls)),
    formerPlaces: source.stays
      .filter(({ call }) => moves.some((move) => move.call === call))
      .map(placeOf),
    move(call, { berth, position: positionMetres }, time) {
      if (assignmentOf(schedule, call)?.alongside) return;
      const berthing = new Date(time).toISOString();
      const earlier = moves.find((move) => move.call === call);
      if (
        earlier?.berth === berth &&
        earlier.positionMetres === positionMetres &&
        earlier.berthing === berthing
      )
        return;
      const others = moves.filter((move) => move !== earlier);
      setState({
        scheduleId: schedule.id,
        moves: [...others, { call, berth, positionMetres, berthing }],
      });
    },
    clear,
  };
}

export function placeOf(
  stay: Pick<StaySource, 'berth' | 'position' | 'length' | 'berthing' | 'departure'>,
): Place {
  const { berth, position, length, berthing, departure } = stay;
  return { berth, position, length, from: Date.parse(berthing), to: Date.parse(departure) };
}

/** A moved stay shifts whole, until the check says when the tide lets it leave. */
function withMoves(source: PlanSource, moves: Move[], check: Moving['check']): PlanSource {
  const stays = source.stays.map((stay) => {
    const move = moves.find(({ call }) => call === stay.call);
    if (!move) return stay;
    const berthing = Date.parse(move.berthing);
    const shift = (instant: string): string =>
      new Date(Date.parse(instant) + berthing - Date.parse(stay.berthing)).toISOString();
    const checked = check?.stays.find(
      (other) => other.call === stay.call && Date.parse(other.berthing) === berthing,
    );
    const departure = checked?.departure ?? shift(stay.departure);
    return {
      ...stay,
      berth: move.berth,
      position: move.positionMetres,
      berthing: move.berthing,
      handlingStart: shift(stay.handlingStart),
      departure,
      waits: [],
      pinned: true,
    };
  });
  return { ...source, stays };
}
