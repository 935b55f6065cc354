import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  subscribe,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Database } from '../../db/client';
import { follow } from '../../jobs/events/follow';
import type { Services } from '../../jobs/services';
import { keyTopic } from '../../planning/access/authenticate';
import type { Caller } from '../../planning/access/caller';
import { Refusal } from '../../planning/refusal';
import { runFairly } from '../../planning/threads/run-fairly';
import { type Context, createContext } from '../../resolvers/context';
import type { Credentials, Authenticator } from '../authentication';
import { isLarge } from '../http/json-body';
import type { Limits } from '../settings';
import type { HttpAnswer, HttpRequest } from './apollo';
import { placementOf, restartAmong } from './placement';
import { asGraphQLError, parsePublicResult } from './public-errors';
import {
  assertDepthAndCost,
  type OperationRequest,
  overLimit,
  parseWithinLimits,
} from './query-limits';
import { threadRequest } from './request-thread';

/** Parsed queries are cached, up to this much query text in all. */
const QUERY_CACHE_CHARACTERS = 500_000;

const JSON_POST: Omit<HttpRequest<never>, 'body'> = {
  method: 'POST',
  headers: [['content-type', 'application/json']],
  search: '',
};

type Results = AsyncGenerator<ExecutionResult, void, void>;

/**
 * What HTTP, WebSocket and SSE share: the limits on an operation, and the life of a subscription.
 */
export class Operations {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: QUERY_CACHE_CHARACTERS,
    sizeCalculation: (_, query) => query.length,
  });
  private readonly valid = new WeakSet<DocumentNode>();
  private readonly credentials = new WeakMap<Context, Credentials>();
  private open = 0;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly services: Services,
    private readonly authenticator: Authenticator,
    private readonly limits: Limits,
  ) {}

  get subscribers(): number {
    return this.open;
  }

  /** Parses a query, and throws if it is malformed or past a limit. */
  parseAndCheck(request: OperationRequest): DocumentNode {
    const { query } = request;
    const document = this.documents.get(query) ?? parseWithinLimits(query);
    this.documents.set(query, document);
    assertDepthAndCost(this.schema, document, request, this.limits);
    return document;
  }

  /**
   * Parses and validates an operation for WebSocket and SSE, which Apollo does not serve. Returns
   * what graphql-js needs to run it, or else the errors that refuse it.
   */
  prepare(
    request: OperationRequest,
    caller: Caller,
    credentials: Credentials,
  ): ExecutionArgs | GraphQLError[] {
    let document: DocumentNode;
    try {
      document = this.parseAndCheck(request);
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

  /** Runs a query or mutation from `prepare`, as graphql-js's `execute` does, on a thread if it is large. */
  readonly execute = async (args: ExecutionArgs): Promise<ExecutionResult> => {
    const { services, limits } = this;
    const { document, operationName, variableValues: variables } = args;
    const { caller } = args.contextValue as Context;
    const onLoop = async (db: Database): Promise<ExecutionResult> => {
      const contextValue = createContext({ ...services, db }, caller);
      const result = await execute({ ...args, contextValue });
      const restart = restartAmong(result.errors);
      if (restart) throw restart;
      return result;
    };
    try {
      // The message has just been parsed, and others go first before it is written out again.
      await nextTurn();
      const body = JSON.stringify({ query: document.loc?.source.body, operationName, variables });
      const { kind, needsThread } = placementOf(this.schema, document, operationName);
      const answer = await runFairly<ExecutionResult | HttpAnswer>(services.db, {
        kind,
        onLoop: needsThread || isLarge(body) ? undefined : onLoop,
        onThread: () => threadRequest(services, limits, caller, { ...JSON_POST, body }),
      });
      return 'body' in answer ? parsePublicResult(answer.body) : answer;
    } catch (error) {
      return failure(error);
    }
  };

  /**
   * Runs a subscription from `prepare`, as graphql-js's `subscribe` does. It also counts it against
   * the limit on open subscriptions, and ends it when its key is revoked.
   */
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
      return this.endOnRevocation(results, args.contextValue as Context);
    this.open--;
    return results;
  };

  /**
   * The same results, but a revoked key or a failure ends them, with one last result that says why.
   */
  private endOnRevocation(results: Results, context: Context): Results {
    const credentials = this.credentials.get(context) as Credentials;
    const revocations = follow(
      this.services.announcements,
      keyTopic(context.caller.keyId),
      async () =>
        (await this.authenticator.findCaller(credentials))
          ? []
          : [new Refusal('UNAUTHENTICATED', 'The key was revoked.')],
    );
    let ended = false;
    let unsentError: unknown;

    const end = async (reason?: unknown): Promise<IteratorReturnResult<void>> => {
      if (!ended) {
        [ended, unsentError] = [true, reason];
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
      const reason = unsentError;
      unsentError = undefined;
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
