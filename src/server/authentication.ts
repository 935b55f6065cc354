import type { Request, RequestHandler, Response } from 'express';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Database } from '../db/client';
import { SharedReads } from '../db/shared-reads';
import { authenticate } from '../planning/access/authenticate';
import type { Caller } from '../planning/access/caller';
import { Refusal } from '../planning/refusal';
import { InputError } from '../solver/input-error';

export class TooManyRequests extends InputError {
  constructor(
    limit: number,
    readonly retryAfterSeconds: number,
  ) {
    const message = `The key is over the rate limit of ${limit} requests a minute (QUAYPLAN_MAX_REQUESTS_PER_MINUTE): try again in ${retryAfterSeconds} s.`;
    super([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
}

/** A request's `Authorization` value and the address that it came from, on any transport. */
export interface Credentials {
  authorization: unknown;
  address: string | undefined;
}

/** Checks the key and the request rate, the same for every transport. */
export class Authenticator {
  private readonly lookups = new SharedReads<Caller | undefined>();
  private readonly rate: RateLimiterMemory;

  constructor(
    private readonly db: Database,
    private readonly adminKey: string,
    private readonly perMinute: number,
  ) {
    this.rate = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  /**
   * The caller that the key belongs to. Throws if there is none, or the rate limit is passed. The
   * request counts against its key or, without a valid one, against its address.
   */
  async authenticate(credentials: Credentials): Promise<Caller> {
    const caller = await this.findCaller(credentials);
    await this.rate
      .consume(caller ? `key ${caller.keyId}` : `address ${credentials.address}`)
      .catch(({ msBeforeNext }: RateLimiterRes) => {
        throw new TooManyRequests(this.perMinute, Math.ceil(msBeforeNext / 1000));
      });
    if (caller) return caller;
    throw new Refusal('UNAUTHENTICATED', 'Send a valid key, as "Authorization: Bearer KEY".');
  }

  /** Looks the key up, and counts nothing. */
  findCaller({ authorization }: Credentials): Promise<Caller | undefined> {
    const bearer =
      typeof authorization === 'string' ? /^Bearer +(\S+) *$/i.exec(authorization) : null;
    const secret = bearer?.[1] ?? '';
    return this.lookups.read(secret, () => authenticate(this.db, secret, this.adminKey));
  }
}

export function credentialsOf(request: Request): Credentials {
  return { authorization: request.headers.authorization, address: request.socket.remoteAddress };
}

/**
 * Middleware that refuses a request without a valid key. It goes before the body is read, so that a
 * stranger cannot make the server hold one in memory.
 */
export function requireKey(authenticator: Authenticator): RequestHandler {
  return async (request, response, next) => {
    response.locals.caller = await authenticator.authenticate(credentialsOf(request));
    response.set('cache-control', 'no-store');
    next();
  };
}

/** Who sent the request, for a handler that comes after `requireKey`. */
export function callerOf(response: Response): Caller {
  return response.locals.caller as Caller;
}
