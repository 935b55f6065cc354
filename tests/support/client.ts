import * as sse from 'graphql-sse';
import * as ws from 'graphql-ws';
import WebSocket from 'ws';

export type Transport = 'ws' | 'sse';

export interface Result {
  data?: any;
  errors?: any[];
}

/** Speaks to a running service as one key, or as nobody. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly key: string | null,
  ) {}

  get headers(): Record<string, string> {
    return this.key === null ? {} : { authorization: `Bearer ${this.key}` };
  }

  post(query: string, variables?: object, headers?: Record<string, string>) {
    return fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.headers, ...headers },
      body: JSON.stringify({ query, variables }),
    });
  }

  async request(query: string, variables?: object) {
    return (await (await this.post(query, variables)).json()) as Result;
  }

  /** The answer's data. Throws if it has errors. */
  async data(query: string, variables?: object) {
    return dataOf(await this.request(query, variables));
  }

  /**
   * Each result of an operation, over a connection of its own that never retries. A refusal comes as a
   * result with `errors`, on either transport; a broken connection throws.
   */
  subscribe(query: string, variables?: Record<string, unknown>, transport: Transport = 'ws') {
    const client = this.streamClient(transport);
    const results = client.iterate({ query, variables });
    const end = async () => {
      await results.return?.();
      return { done: true, value: undefined } as IteratorResult<Result>;
    };
    // Asked for at once, so that the operation begins before the test's next step.
    let first: Promise<IteratorResult<Result>> | undefined = results.next() as any;
    first?.catch(() => {});
    let refused = false;
    const stream: AsyncIterableIterator<Result> & { return: typeof end } = {
      async next() {
        if (refused) return end();
        const pending = first ?? (results.next() as Promise<IteratorResult<Result>>);
        first = undefined;
        return pending.catch((error) => {
          refused = true;
          return { done: false, value: { errors: refusalIn(error) } };
        });
      },
      return: end,
      [Symbol.asyncIterator]: () => stream,
    };
    return stream;
  }

  private streamClient(transport: Transport) {
    if (transport === 'sse') {
      return sse.createClient({
        url: `${this.url}/graphql`,
        headers: this.headers,
        retryAttempts: 0,
      });
    }
    return ws.createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.headers,
      retryAttempts: 0,
    });
  }
}

/** Without a valid key, graphql-ws closes with 4403 and graphql-sse answers 401. */
function refusalIn(error: any) {
  if (Array.isArray(error)) return error;
  if (error?.code === 4403 || error?.response?.status === 401) {
    return [{ message: 'The connection was refused.', extensions: { code: 'UNAUTHENTICATED' } }];
  }
  throw error;
}

export function dataOf({ data, errors }: Result) {
  if (errors) throw new Error(JSON.stringify(errors, null, 2));
  return data;
}

/** All that a stream gives until it ends. */
export async function collect<T>(stream: AsyncIterable<T>) {
  const items: T[] = [];
  for await (const item of stream) items.push(item);
  return items;
}
