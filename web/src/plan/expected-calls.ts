import { useQuery } from '@tanstack/react-query';
import { apiKey } from '../api/api-key';
import { readPages } from '../api/read-pages';
import { request } from '../api/request';
import { ExpectedCallsDocument, type ExpectedCallsQuery } from '../generated/graphql';

type ExpectedCall = NonNullable<ExpectedCallsQuery['terminal']>['calls']['nodes'][number];

/** Every call that is still to come, with its stored pin. */
export function readExpected(id: string): Promise<ExpectedCall[]> {
  return readPages(
    async (after) => (await request(ExpectedCallsDocument, { id, after })).terminal?.calls,
  );
}

/** Empty while they load. */
export function useExpectedCalls(terminalId: string): ExpectedCall[] {
  const queryKey = [apiKey.use(), 'expected calls', terminalId];
  return useQuery({ queryKey, queryFn: () => readExpected(terminalId) }).data ?? [];
}
