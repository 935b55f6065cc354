import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { refresh, useApi } from '../api/queries';
import { subscribe } from '../api/subscriptions';
import {
  DataChangedDocument,
  OpenTerminalDocument,
  PlanPublishedDocument,
  RunChangedDocument,
  type OpenTerminalQuery,
} from '../generated/graphql';
import { useAccess } from './access';

/** What every view needs of the terminal that is open in the dashboard. */
export type OpenTerminal = NonNullable<OpenTerminalQuery['terminal']>;

/** A batch of changes is announced one by one; they are gathered for this long. */
const GATHER_MILLIS = 150;

/** While this is mounted, every query on the page follows changes to the terminal. */
export function useOpenTerminal(terminalId: string): UseQueryResult<OpenTerminalQuery> {
  const { wholePlan } = useAccess();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listener = {
      variables: () => ({ terminalId }),
      onData() {
        timer ??= setTimeout(() => {
          timer = undefined;
          void refresh();
        }, GATHER_MILLIS);
      },
    };
    const stops = [
      subscribe(DataChangedDocument, listener),
      subscribe(PlanPublishedDocument, listener),
      ...(wholePlan ? [subscribe(RunChangedDocument, listener)] : []),
    ];
    // While another terminal was shown, nobody listened to this one.
    void refresh();
    return () => stops.forEach((stop) => stop());
  }, [terminalId, wholePlan]);
  return useApi(OpenTerminalDocument, { id: terminalId, whole: wholePlan });
}
