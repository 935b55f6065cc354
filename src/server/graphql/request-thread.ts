// Answers a large request on a thread, from the text of its body to the text of its answer.
import type { GraphQLSchema } from 'graphql';
import type { Logger } from 'pino';
import type { Database } from '../../db/client';
import type { Services } from '../../jobs/services';
import type { Caller } from '../../planning/access/caller';
import type { ThreadCall } from '../../planning/threads/thread-main';
import { exported } from '../../planning/threads/thread-pool';
import { buildApiSchema } from '../../resolvers/api-schema';
import { createContext } from '../../resolvers/context';
import { shownError } from '../http/errors';
import { parseBody } from '../http/json-body';
import { createLog } from '../log';
import type { Limits } from '../settings';
import {
  type Answerer,
  type HttpAnswer,
  type HttpRequest,
  operationOf,
  startApollo,
} from './apollo';
import { assertDepthAndCost, chargeForLists, parseWithinLimits } from './query-limits';

/** What a thread needs of the service's settings. */
interface Setting {
  limits: Limits;
  allowPrivateWebhooks: boolean;
  logLevel: string;
}

type TextRequest = HttpRequest<string | undefined>;

export function threadRequest(
  { allowPrivateWebhooks, log }: Services,
  limits: Limits,
  caller: Caller,
  request: TextRequest,
): ThreadCall {
  const setting: Setting = { limits, allowPrivateWebhooks, logLevel: log.level };
  return { ...exported(__filename, answerOnThread), args: [setting, caller, request] };
}

let api: { maxQueryCost: number; schema: GraphQLSchema; log: Logger; answer: Answerer } | undefined;

export async function answerOnThread(
  db: Database,
  { limits, allowPrivateWebhooks, logLevel }: Setting,
  caller: Caller,
  text: TextRequest,
): Promise<HttpAnswer> {
  const { maxQueryCost } = limits;
  if (api?.maxQueryCost !== maxQueryCost) {
    const [schema, log] = [chargeForLists(buildApiSchema(), maxQueryCost), createLog(logLevel)];
    api = { maxQueryCost, schema, log, answer: await startApollo(schema, log) };
  }
  const { schema, log, answer } = api;
  log.level = logLevel;

  let request: HttpRequest<unknown>;
  try {
    request = { ...text, body: parseBody(text.body) };
    const operation = operationOf(request);
    if (operation)
      assertDepthAndCost(schema, parseWithinLimits(operation.query), operation, limits);
  } catch (error) {
    const { status, shown } = shownError(error as Error, limits, log);
    const body = JSON.stringify({ errors: [shown] });
    return { status, headers: [['content-type', 'application/json; charset=utf-8']], body };
  }
  // Only subscriptions use the announcements, and they never run here.
  const services = { db, limits, log, allowPrivateWebhooks } as unknown as Services;
  return answer(request, createContext(services, caller));
}
