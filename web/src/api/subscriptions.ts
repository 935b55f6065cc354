import { CloseCode, createClient, type Client } from 'graphql-ws';
import { createStore } from '../shell/store';
import { apiKey } from './api-key';
import { refresh } from './queries';
import { ENDPOINT, errorOf, type Operation } from './request';

const PING_MILLIS = 10_000;
const LONGEST_RETRY_MILLIS = 5_000;

const offline = createStore(false);

/** True while the live connection is down and being tried again. */
export const useOffline = offline.use;

let current: { key?: string; client: Client } | undefined;

function clientOfKey(): Client {
  const key = apiKey.get();
  if (!current || current.key !== key) current = { key, client: connect(key) };
  return current.client;
}

function connect(key: string | undefined): Client {
  let silence: ReturnType<typeof setTimeout> | undefined;
  const client = createClient({
    url: ENDPOINT.href.replace(/^http/, 'ws'),
    connectionParams: { authorization: `Bearer ${key}` },
    lazyCloseTimeout: PING_MILLIS,
    keepAlive: PING_MILLIS,
    retryAttempts: 0,
    on: {
      // A cut cable closes nothing, so only a missing pong can tell.
      ping(received) {
        if (!received) silence = setTimeout(() => client.terminate(), PING_MILLIS);
      },
      pong: () => clearTimeout(silence),
      closed: () => clearTimeout(silence),
      connected() {
        offline.set(false);
        // What changed before this moment was announced to nobody.
        void refresh();
      },
    },
  });
  return client;
}

interface Listener<Data, Variables> {
  /** Asked again at each attempt, so that a stream can resume from its cursor. */
  variables: () => Variables;
  onData: (data: Data) => void;
  /** Marks a stream that has a natural end. Any other is opened again if the service ends it. */
  ends?: boolean;
}

/** Listens, through any number of dropped connections, until the returned function is called. */
export function subscribe<Data, Variables extends Record<string, unknown>>(
  operation: Operation<Data, Variables>,
  { variables, onData, ends }: Listener<NoInfer<Data>, NoInfer<Variables>>,
): () => void {
  let stopped = false;
  let failures = 0;
  let unsubscribe: () => void;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const again = (): void => {
    if (stopped) return;
    clearTimeout(retry);
    retry = setTimeout(listen, Math.min(LONGEST_RETRY_MILLIS, 250 * 2 ** failures++));
  };
  const listen = (): void => {
    unsubscribe = clientOfKey().subscribe<Data>(
      { query: operation.toString(), variables: variables() },
      {
        next({ data, errors }) {
          noticeRevokedKey(errors);
          if (stopped || !data) return;
          failures = 0;
          onData(data);
        },
        error(cause) {
          // A list of errors is the API's answer; anything else is the connection's failure.
          if (!stopped && !Array.isArray(cause)) offline.set(true);
          noticeRevokedKey(cause);
          again();
        },
        complete() {
          if (!ends) again();
        },
      },
    );
  };
  listen();
  return () => {
    stopped = true;
    clearTimeout(retry);
    unsubscribe();
  };
}

/** The page's queries then fail too, which leads back to signing in. */
function noticeRevokedKey(cause: unknown): void {
  const refused = Array.isArray(cause)
    ? errorOf({ errors: cause })?.code === 'UNAUTHENTICATED'
    : cause instanceof CloseEvent && cause.code === Number(CloseCode.Forbidden);
  if (refused) void refresh();
}
