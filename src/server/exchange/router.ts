import { type RequestHandler, Router } from 'express';
import { OVS_VERSION } from '../../formats/dcsa/write-ovs';
import { PORT_CALL_VERSION } from '../../formats/dcsa/write-port-call';
import type { Services } from '../../jobs/services';
import { httpErrors } from '../http/errors';
import type { Limits } from '../settings';
import { getEvents, portCallError, postEvents } from './port-call';
import { getServiceSchedules, ovsError } from './service-schedules';

/** The DCSA endpoints. `guarded` admits a key and reads a JSON body. */
export function exchangeRouter(
  { db, log }: Services,
  guarded: RequestHandler[],
  limits: Limits,
): Router {
  const ovs = [versioned(OVS_VERSION), ...guarded];
  const portCall = [versioned(PORT_CALL_VERSION), ...guarded];
  const portCallErrors = httpErrors(limits, log, portCallError);
  return Router()
    .get(
      '/v3/service-schedules',
      ...ovs,
      getServiceSchedules(db),
      httpErrors(limits, log, ovsError),
    )
    .get('/events', ...portCall, getEvents(db), portCallErrors)
    .post('/events', ...portCall, postEvents(db), portCallErrors);
}

/** Both standards want their version on every answer, errors too. */
function versioned(version: string): RequestHandler {
  return (_request, response, next) => {
    response.set('API-Version', version);
    next();
  };
}
