import type { Request, RequestHandler } from 'express';
import type { ExecutionResult } from 'graphql';
import { createHandler } from 'graphql-sse';
import type { Logger } from 'pino';
import type { Caller } from '../../planning/access/caller';
import { callerOf, credentialsOf } from '../authentication';
import { parseBody } from '../http/json-body';
import type { Operations } from './operations';
import { publicResult } from './public-errors';

const EVENT_STREAM = 'text/event-stream';

interface StreamContext {
  caller: Caller;
  /**
   * Settles once the previous result has been written to the socket, so that the next may follow.
   */
  written: Promise<void>;
  markWritten: () => void;
}

/**
 * Whether the client prefers an event stream. One that takes either lists it last, and gets JSON.
 */
export function wantsEventStream(request: Request): boolean {
  return (
    request.accepts(['application/json', 'application/graphql-response+json', EVENT_STREAM]) ===
    EVENT_STREAM
  );
}

/**
 * Serves graphql-sse with one connection for each operation, so any process can answer any request.
 */
export function sseHandler(operations: Operations, log: Logger): RequestHandler {
  const handle = createHandler<Request, StreamContext>({
    // `requireKey` has checked the key, and `operations.prepare` validates.
    authenticate: () => null,
    validate: () => [],
    execute: operations.execute,
    subscribe: operations.subscribe,
    onSubscribe({ raw, context }, params) {
      const prepared = operations.prepare(params, context.caller, credentialsOf(raw));
      return Array.isArray(prepared)
        ? { data: undefined, errors: prepared }
        : { ...prepared, contextValue: prepared.contextValue as undefined };
    },
    // Back-pressure: the library would otherwise buffer without end for a client that does not read.
    async onNext(_, { context }, result) {
      await context.written;
      context.written = new Promise((resolve) => (context.markWritten = resolve));
      return publicResult(result as ExecutionResult, log) as ExecutionResult;
    },
  });

  return async (request, response) => {
    const context: StreamContext = {
      caller: callerOf(response),
      written: Promise.resolve(),
      markWritten: () => {},
    };
    const [body, { status, headers }] = await handle({
      method: request.method,
      url: request.url,
      headers: { get: (name) => (name === 'accept' ? EVENT_STREAM : request.get(name)) },
      body: (parseBody(request.body as string | undefined) ?? null) as Record<
        string,
        unknown
      > | null,
      raw: request,
      context,
    });
    if (body === null || typeof body === 'string') {
      return void response.writeHead(status, headers).end(body && withCode(body));
    }

    const closed = (): void => void body.return();
    response.on('close', closed);
    if (request.socket.destroyed) closed();
    response.locals.streaming = true;
    response.writeHead(status, {
      'content-type': `${EVENT_STREAM}; charset=utf-8`,
      'x-accel-buffering': 'no',
    });
    for await (const chunk of body) {
      await new Promise((resolve) => response.write(chunk, resolve));
      if (chunk.startsWith('event: next')) context.markWritten();
    }
    response.end();
  };
}

/** Adds an error code to graphql-sse's refusal of a malformed request, which has only a message. */
function withCode(refusal: string): string {
  const { errors } = JSON.parse(refusal) as { errors: object[] };
  const extensions = { code: 'BAD_REQUEST' };
  return JSON.stringify({ errors: errors.map((error) => ({ ...error, extensions })) });
}
