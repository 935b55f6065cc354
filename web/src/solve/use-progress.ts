import { useEffect, useState } from 'react';
import { subscribe } from '../api/subscriptions';
import {
  SolveProgressDocument,
  type RunState,
  type SolveProgressSubscription,
} from '../generated/graphql';

export type SolveEvent = SolveProgressSubscription['solveProgress'];

/** A replay brings hundreds of events at once; they are drawn together. */
const GATHER_MILLIS = 80;

export function isActive(state: RunState): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** Every event of a run from its first, however late the page opened and whatever was dropped. */
export function useProgress(runId: string): SolveEvent[] {
  const [events, setEvents] = useState<SolveEvent[]>([]);
  useEffect(() => {
    const received: SolveEvent[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = subscribe(SolveProgressDocument, {
      variables: () => ({ runId, after: received.at(-1)?.sequence }),
      // The stream ends by itself only when the run has, even if its events were pruned since.
      ends: true,
      onData({ solveProgress }) {
        received.push(solveProgress);
        timer ??= setTimeout(() => {
          timer = undefined;
          setEvents([...received]);
        }, GATHER_MILLIS);
      },
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [runId]);
  return events;
}
