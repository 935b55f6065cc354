import { useMemo } from 'react';
import { preparePlan, type ChartPlan, type PlanSource } from '../../../src/chart/plan';
import type { StaySource } from '../../../src/chart/timed-stay';
import type { Place } from '../../../src/chart/view';
import { useApi } from '../api/queries';
import type { MoveStay } from '../berth-chart/chart-controls';
import { PreviewPlanDocument, type PreviewPlanQuery } from '../generated/graphql';
import { useDebounced } from '../ui/hooks';
import { useHistory } from '../ui/use-history';
import type { LiveCall } from './live-calls';
import { assignmentOf, type Schedule } from './schedule';

/** A number of cranes for the whole stay, or one for each slot. */
export type Cranes =
  { craneCount: number; cranes?: undefined } | { cranes: number[]; craneCount?: undefined };

/** What is absent stays as the schedule has it. */
export interface Move {
  call: string;
  berth?: string;
  /** Given exactly at a continuous berth. */
  positionMetres?: number;
  berthing?: string;
  craneCount?: number;
  cranes?: number[];
}

export type Preview = PreviewPlanQuery['previewPlan'];

/** Stays moved by hand. Nothing is stored until the planner saves or pins them. */
export interface Moving {
  moves: Move[];
  /** The plan with the moves made; undefined without any. */
  plan?: ChartPlan;
  /** The latest answer, which may be for the moves of a moment ago while `checking`. */
  preview?: Preview;
  checking: boolean;
  error: Error | null;
  clashing: Set<string>;
  formerPlaces: Place[];
  move: MoveStay;
  setCranes: (call: string, cranes: Cranes) => void;
  undo?: () => void;
  redo?: () => void;
  clear: () => void;
}

const NONE: Move[] = [];

/** A drag crosses many slots; only where it rests for this long is checked. */
const REST_MILLIS = 60;

export function useMoves(schedule: Schedule, source: PlanSource, live: LiveCall[]): Moving {
  const { value: moves, change, undo, redo, reset } = useHistory(schedule.id, NONE);
  const input = useMemo(() => ({ scheduleId: schedule.id, moves }), [schedule.id, moves]);
  const debounced = useDebounced(input, REST_MILLIS);

  const asked =
    moves.length > 0 && debounced.scheduleId === schedule.id && debounced.moves.length > 0;
  const query = useApi(PreviewPlanDocument, asked ? { input: debounced } : undefined, {
    placeholderData: (previous) => previous,
  });
  const preview = asked ? query.data?.previewPlan : undefined;
  const plan = useMemo(
    () => (moves.length > 0 ? preparePlan(withMoves(source, moves, live, preview)) : undefined),
    [source, moves, live, preview],
  );
  const amend = (part: Move): void =>
    change((all) => {
      const earlier = all.find(({ call }) => call === part.call);
      const move = { ...earlier, ...part };
      if (JSON.stringify(move) === JSON.stringify(earlier)) return all;
      return earlier ? all.map((each) => (each === earlier ? move : each)) : [...all, move];
    });

  return {
    moves,
    plan,
    preview,
    checking: debounced !== input || query.isFetching,
    error: query.error,
    clashing: new Set(preview?.check.violations.flatMap(({ calls }) => calls)),
    formerPlaces: source.stays
      .filter(({ call }) => moves.some((move) => move.call === call))
      .map(placeOf),
    move(call, { berth, position: positionMetres }, time) {
      if (assignmentOf(schedule, call)?.alongside) return;
      amend({ call, berth, positionMetres, berthing: new Date(time).toISOString() });
    },
    setCranes: (call, { craneCount, cranes }) => amend({ call, craneCount, cranes }),
    undo,
    redo,
    clear: reset,
  };
}

export function placeOf(
  stay: Pick<StaySource, 'berth' | 'position' | 'length' | 'berthing' | 'departure'>,
): Place {
  const { berth, position, length, berthing, departure } = stay;
  return { berth, position, length, from: Date.parse(berthing), to: Date.parse(departure) };
}

/**
 * A moved stay shifts whole, until the check says how long its work takes there and when the tide
 * lets it leave. On the present data, the check may also have changed stays that nobody moved.
 */
function withMoves(
  source: PlanSource,
  moves: Move[],
  live: LiveCall[],
  preview?: Preview,
): PlanSource {
  const checkedStays = new Map(preview?.check.stays.map((stay) => [stay.call, stay]));
  const stays = source.stays.map((stay): StaySource => {
    const move = moves.find(({ call }) => call === stay.call);
    const checked = checkedStays.get(stay.call);
    const isSameTime = (one: string, other: string): boolean =>
      Date.parse(one) === Date.parse(other);
    if (!move && (!checked || isSameTime(checked.departure, stay.departure))) return stay;
    const place = move?.berth ? { berth: move.berth, position: move.positionMetres } : undefined;
    const { eta, etd } = live.find(({ reference }) => reference === stay.call) ?? stay;
    const changed = { ...stay, ...place, eta, etd, waits: [], pinned: stay.pinned || !!move };
    if (checked && isSameTime(checked.berthing, move?.berthing ?? checked.berthing)) {
      const { berth, positionMetres, ...times } = checked;
      return { ...changed, berth, position: positionMetres ?? undefined, ...place, ...times };
    }
    const by = Date.parse(move?.berthing ?? stay.berthing) - Date.parse(stay.berthing);
    const shift = (instant: string): string => new Date(Date.parse(instant) + by).toISOString();
    return {
      ...changed,
      berthing: shift(stay.berthing),
      handlingStart: shift(stay.handlingStart),
      departure: shift(stay.departure),
    };
  });
  return { ...source, stays };
}
