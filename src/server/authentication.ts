import type { Request, RequestHandler, Response } from 'express';
import type { Caller } from '../planning/access/caller';
import type { Credentials, Gate } from './gate';

export function credentialsOf(request: Request): Credentials {
  return { authorization: request.headers.authorization, address: request.socket.remoteAddress };
}

/** Goes before the body is read, so that a stranger cannot make the server hold one. */
export function requireKey(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    response.locals.caller = await gate.admit(credentialsOf(request));
    response.set('cache-control', 'no-store');
    next();
  };
}

/** For a handler behind `requireKey`. */
export function callerOf(response: Response): Caller {
  return response.locals.caller as Caller;
}
