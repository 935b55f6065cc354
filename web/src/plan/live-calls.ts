import { useQuery } from '@tanstack/react-query';
import { apiKey } from '../api/api-key';
import { BY_THE_CLOCK } from '../api/queries';
import { readPages } from '../api/read-pages';
import { request } from '../api/request';
import {
  LiveAlongsideDocument,
  LiveCallsDocument,
  type LiveCallFragment,
  type WorkLeftFragment,
} from '../generated/graphql';
import type { Schedule } from './schedule';

const DAY = 24 * 3_600_000;
/** How far before and after a plan the calls are read. */
const [DAYS_BEFORE, DAYS_AFTER] = [4, 14];

/** A call as it stands now. It has `workLeft` exactly if the service takes it to be alongside. */
export type LiveCall = LiveCallFragment & { workLeft?: WorkLeftFragment };

const NONE: LiveCall[] = [];

/** The calls around a plan as they stand now, which its snapshot cannot know. */
export function useLiveCalls(schedule: Schedule): { calls: LiveCall[]; error: Error | null } {
  const etas = schedule.assignments.map(({ call }) => Date.parse(call.eta));
  // Whole days, so that one re-plan after another asks the same.
  const day = (time: number, more: number): string =>
    new Date((Math.floor(time / DAY) + more) * DAY).toISOString();
  const id = schedule.terminalId;
  const from = day(Math.min(Date.parse(schedule.from), ...etas), -DAYS_BEFORE);
  const to = day(Date.parse(schedule.to), DAYS_AFTER);
  const { data, error } = useQuery({
    ...BY_THE_CLOCK,
    queryKey: [apiKey.use(), 'live calls', id, from, to],
    queryFn: () => readLiveCalls(id, from, to),
    placeholderData: (previous) => previous,
  });
  return { calls: data ?? NONE, error };
}

async function readLiveCalls(id: string, from: string, to: string): Promise<LiveCall[]> {
  const [around, { vesselsAlongside }] = await Promise.all([
    readPages(
      async (after) => (await request(LiveCallsDocument, { id, from, to, after })).terminal?.calls,
    ),
    request(LiveAlongsideDocument, { id }),
  ]);
  const alongside = vesselsAlongside.map(({ call, workLeft }) => ({ ...call, workLeft }));
  return [...alongside, ...around.filter((call) => !alongside.some(({ id }) => id === call.id))];
}
