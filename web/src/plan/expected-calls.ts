import { useQuery } from '@tanstack/react-query';
import { request } from '../api/request';
import { ExpectedCallsDocument, type ExpectedCallsQuery } from '../generated/graphql';

type ExpectedCall = NonNullable<ExpectedCallsQuery['terminal']>['calls']['nodes'][number];

/** Every call that is still to come, with its stored pin. */
export async function readExpected(id: string): Promise<ExpectedCall[]> {
  const calls: ExpectedCall[] = [];
  let after: string | null | undefined;
  do {
    const page = (await request(ExpectedCallsDocument, { id, after })).terminal?.calls;
    calls.push(...(page?.nodes ?? []));
    after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : undefined;
  } while (after);
  return calls;
}

/** Empty while they load. */
export function useExpectedCalls(terminalId: string): ExpectedCall[] {
  const queryKey = ['expected calls', terminalId];
  return useQuery({ queryKey, queryFn: () => readExpected(terminalId) }).data ?? [];
}
