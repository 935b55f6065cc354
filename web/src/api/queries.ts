import {
  QueryClient,
  skipToken,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { apiKey } from './api-key';
import { ApiError, request, type Operation } from './request';

const OUTAGE_RETRY_MILLIS = 5_000;

function isOutage(error: Error | null): boolean {
  return (
    error instanceof ApiError && (error.code === 'UNREACHABLE' || error.code === 'UNAVAILABLE')
  );
}

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // Subscriptions say when data has changed, so an answer is not read again just for its age.
      staleTime: Infinity,
      // The service may be on this machine or its network, whatever the browser says of the internet.
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && isOutage(error),
      // Nobody stands by a wall display to press "Try again".
      refetchInterval: ({ state }) => isOutage(state.error) && OUTAGE_RETRY_MILLIS,
    },
    mutations: { networkMode: 'always' },
  },
});

/** Marks a query whose answer never changes, such as a schedule. */
export const IMMUTABLE = { meta: { immutable: true } };

/** Marks a query whose answer also changes with the time, which no subscription announces. */
export const BY_THE_CLOCK = { refetchInterval: 30_000 };

/** Reads again whatever may have changed. */
export function refresh(): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ meta, state }) => !meta?.immutable || state.status === 'error',
  });
}

/** Waits while `variables` is undefined. */
export function useApi<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables> | undefined,
  options: Pick<
    UseQueryOptions<NoInfer<Data>>,
    'meta' | 'placeholderData' | 'refetchInterval'
  > = {},
): UseQueryResult<Data> {
  return useQuery({
    ...options,
    // What one key has read is never shown to the next.
    queryKey: [apiKey.use(), operation.toString(), variables],
    queryFn: variables === undefined ? skipToken : () => request(operation, variables),
  });
}

/** Something that changes stored data. It stays pending until the page shows the change. */
export function useAction<Input = void, Result = unknown>(
  action: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => action(input).finally(refresh),
    onSuccess: (result) => onDone?.(result),
  });
}
