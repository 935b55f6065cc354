import type { Request, RequestHandler } from 'express';
import type { Services } from '../../jobs/services';
import type { Caller } from '../../planning/access/caller';
import { runFairly, type Work } from '../../planning/threads/run-fairly';
import { createContext } from '../../resolvers/context';
import { callerOf } from '../authentication';
import { isLarge, parseBody } from '../http/json-body';
import type { Limits } from '../settings';
import { type HttpAnswer, type HttpRequest, operationOf, startApollo } from './apollo';
import type { Operations } from './operations';
import { placementOf } from './placement';
import { threadRequest } from './request-thread';

/** Queries and mutations over plain HTTP. It takes the body as text. */
export async function httpHandler(
  operations: Operations,
  services: Services,
  limits: Limits,
): Promise<RequestHandler> {
  const answer = await startApollo(operations.schema, services.log);

  function workFor(text: HttpRequest<string | undefined>, caller: Caller): Work<HttpAnswer> {
    const onThread: Work<HttpAnswer>['onThread'] = () =>
      threadRequest(services, limits, caller, text);
    // It is too large to parse here. The kind only chooses its thread, so a wrong guess does no harm.
    if (isLarge(text.body))
      return { kind: text.body?.includes('mutation') ? 'write' : 'read', onThread };

    const request = { ...text, body: parseBody(text.body) };
    const operation = operationOf(request);
    const { kind = 'read', needsThread } = operation
      ? placementOf(operations.schema, operations.parseAndCheck(operation), operation.operationName)
      : {};
    if (needsThread) return { kind, onThread };
    return {
      kind,
      onThread,
      onLoop: (db) => answer(request, createContext({ ...services, db }, caller)),
    };
  }

  return async (request, response) => {
    const work = workFor(plain(request), callerOf(response));
    const { status, headers, body } = await runFairly(services.db, work);
    response.status(status).set(Object.fromEntries(headers)).send(body);
  };
}

function plain({ method, headers, url, body }: Request): HttpRequest<string | undefined> {
  return {
    method,
    headers: Object.entries(headers).map(([name, value]) => [name, [value].flat().join(', ')]),
    search: url.includes('?') ? url.slice(url.indexOf('?')) : '',
    body: body as string | undefined,
  };
}
