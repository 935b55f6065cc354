import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  subscribe,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { follow } from '../../jobs/events/follow';
import type { Services } from '../../jobs/services';
import { keyTopic } from '../../planning/access/authenticate';
import type { Caller } from '../../planning/access/caller';
import { Refusal } from '../../planning/refusal';
import { type Context, createContext } from '../../resolvers/context';
import type { Credentials, Gate } from '../authentication';
import type { Limits } from '../settings';
import { asGraphQLError } from './public-errors';
import {
  assertAffordable,
  type OperationRequest,
  overLimit,
  parseWithinLimits,
} from './query-limits';

/** Characters of query text whose parsed form is kept. */
const KEPT_QUERY_TEXT = 500_000;

type Results = AsyncGenerator<ExecutionResult, void, void>;

/** What the three transports share: the limits on an operation, and the life of a subscription. */
export class Operations {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: KEPT_QUERY_TEXT,
    sizeCalculation: (_, query) => query.length,
  });
  private readonly valid = new WeakSet<DocumentNode>();
  private readonly credentials = new WeakMap<Context, Credentials>();
  private open = 0;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly services: Services,
    private readonly gate: Gate,
    private readonly limits: Limits,
  ) {}

  get subscribers(): number {
    return this.open;
  }

  /** Throws for a query that cannot be parsed or is past a limit. */
  admit(request: OperationRequest): DocumentNode {
    const { query } = request;
    const document = this.documents.get(query) ?? parseWithinLimits(query);
    this.documents.set(query, document);
    assertAffordable(this.schema, document, request, this.limits);
    return document;
  }

  /** For the streaming transports, which Apollo does not serve. A list is a refusal. */
  prepare(
    request: OperationRequest,
    caller: Caller,
    credentials: Credentials,
  ): ExecutionArgs | GraphQLError[] {
    let document: DocumentNode;
    try {
      document = this.admit(request);
    } catch (error) {
      return [asGraphQLError(error)];
    }
    const errors = this.valid.has(document) ? [] : validate(this.schema, document);
    if (errors.length > 0) return [...errors];
    this.valid.add(document);

    const contextValue = createContext(this.services, caller);
    this.credentials.set(contextValue, credentials);
    const { operationName, variables: variableValues } = request;
    return { schema: this.schema, document, operationName, variableValues, contextValue };
  }

  /** Like graphql-js's, for what `prepare` gave, but counted, and ended when its key is revoked. */
  readonly subscribe = async (args: ExecutionArgs): Promise<Results | ExecutionResult> => {
    const { maxSubscriptions } = this.limits;
    if (this.open >= maxSubscriptions) {
      return failure(
        overLimit(
          `The server is at its limit of ${maxSubscriptions} subscriptions (QUAYPLAN_MAX_SUBSCRIPTIONS).`,
        ),
      );
    }
    this.open++;
    const results = await subscribe(args).catch(failure);
    if (Symbol.asyncIterator in results)
      return this.supervise(results, args.contextValue as Context);
    this.open--;
    return results;
  };

  private supervise(results: Results, context: Context): Results {
    const credentials = this.credentials.get(context) as Credentials;
    const revocations = follow(
      this.services.announcements,
      keyTopic(context.caller.keyId),
      async () =>
        (await this.gate.identify(credentials))
          ? []
          : [new Refusal('UNAUTHENTICATED', 'The key was revoked.')],
    );
    let ended = false;
    let lastWord: unknown;

    const end = async (reason?: unknown): Promise<IteratorReturnResult<void>> => {
      if (!ended) {
        [ended, lastWord] = [true, reason];
        this.open--;
        await Promise.all([revocations.return?.(), results.return()]);
      }
      return { done: true, value: undefined };
    };
    revocations
      .next()
      .then(({ value }) => end(value), end)
      .catch(() => {});

    const next = async (): Promise<IteratorResult<ExecutionResult, void>> => {
      const result = ended ? undefined : await results.next().catch(end);
      if (result && !result.done && !ended) return result;
      const finished = await end();
      const reason = lastWord;
      lastWord = undefined;
      return reason ? { done: false, value: failure(reason) } : finished;
    };

    // graphql-sse releases a stream only if it has `throw` as well as `return`.
    const stream = {
      next,
      return: () => end(),
      throw: () => end(),
      [Symbol.asyncIterator]: () => stream,
    };
    return stream as unknown as Results;
  }
}

function failure(error: unknown): ExecutionResult {
  return { errors: [asGraphQLError(error)] };
}
