import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import type { Logger } from 'pino';
import { packagePath } from '../../db/package-path';
import type { Services } from '../../jobs/services';
import type { Caller } from '../../planning/access/caller';
import { Refusal } from '../../planning/refusal';
import { type Authenticator, requireKey } from '../authentication';
import { exchangeRouter } from '../exchange/router';
import { explorer } from '../graphql/explorer';
import { httpHandler } from '../graphql/http';
import type { Operations } from '../graphql/operations';
import { sseHandler, wantsEventStream } from '../graphql/sse';
import type { Settings } from '../settings';
import { httpErrors } from './errors';
import { healthRoutes } from './health';
import { jsonText } from './json-body';
import { Metrics } from './metrics';

const SELF = `'self'`;
const NONE = `'none'`;

const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: [NONE],
      scriptSrc: [SELF],
      styleSrc: [SELF],
      imgSrc: [SELF],
      fontSrc: [SELF],
      connectSrc: [SELF],
      baseUri: [NONE],
      formAction: [NONE],
      frameAncestors: [NONE],
    },
  },
  // TLS ends at the operator's proxy, which knows whether the whole domain has it.
  strictTransportSecurity: false,
  // Browsers ignore this over plain HTTP, with a complaint.
  crossOriginOpenerPolicy: false,
  xFrameOptions: { action: 'deny' },
});

interface AppParts {
  services: Services;
  authenticator: Authenticator;
  operations: Operations;
  draining: AbortSignal;
}

/** Every HTTP route of the service, in the order in which they are tried. */
export async function createApp(
  { services, authenticator, operations, draining }: AppParts,
  { limits, corsOrigins }: Settings,
): Promise<Express> {
  const { db, log } = services;
  const metrics = new Metrics(db, () => operations.subscribers);
  const guarded = [requireKey(authenticator), jsonText(limits)];
  const sse = sseHandler(operations, log);
  const app = express().set('etag', false);

  app.use(recordRequests(metrics, log), securityHeaders);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    app.use(
      cors({
        origin,
        exposedHeaders: ['retry-after', 'api-version', 'next-page-cursor'],
        maxAge: 600,
      }),
    );
  }
  app.use(healthRoutes(services, draining));
  app.get('/metrics', metrics.scrape);
  app.get('/graphql', explorer);
  app.all('/graphql/stream', ...guarded, sse);
  app.all(
    '/graphql',
    ...guarded,
    (request, response, next) =>
      wantsEventStream(request) ? sse(request, response, next) : next(),
    await httpHandler(operations, services, limits),
  );
  app.use(exchangeRouter(services, guarded, limits));
  // The names of the dashboard's assets change with their content.
  app.use(
    '/assets',
    express.static(packagePath('dist', 'web', 'assets'), { immutable: true, maxAge: '1y' }),
  );
  app.use(express.static(packagePath('dist', 'web')));
  app.use(() => {
    throw new Refusal('NOT_FOUND', 'There is nothing at this address.');
  });
  return app.use(httpErrors(limits, log));
}

/** Times and logs each request. It logs the matched route and not the URL, which may hold a key. */
function recordRequests(metrics: Metrics, log: Logger): RequestHandler {
  return (request, response, next) => {
    const began = performance.now();
    response.on('finish', () => {
      const { statusCode: status, locals } = response;
      const ms = performance.now() - began;
      if (!locals.streaming) metrics.observeRequest(status, ms / 1000);
      const route = (request.route as { path: string } | undefined)?.path;
      const keyId = (locals.caller as Caller | undefined)?.keyId;
      const level = status >= 400 && status !== 404 ? 'info' : 'debug';
      log[level]({ method: request.method, route, status, ms: Math.round(ms), keyId }, 'request');
    });
    next();
  };
}
