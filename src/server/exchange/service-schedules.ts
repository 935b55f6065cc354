import { STATUS_CODES } from 'node:http';
import type { Request, RequestHandler } from 'express';
import type { GraphQLFormattedError } from 'graphql';
import type { Database } from '../../db/client';
import { clipped } from '../../formats/dcsa/values';
import { daysAsked, ovsQueryRule, writeOvs } from '../../formats/dcsa/write-ovs';
import { parseInput } from '../../formats/problem';
import type { Caller } from '../../planning/access/caller';
import { loadPublishedCalls } from '../../planning/exchange/published-calls';
import { type Fault, InputError } from '../../solver/input-error';
import { type Page, type Query, sendPage } from './page';

export function getServiceSchedules(db: Database): RequestHandler {
  return (request, response) => sendPage(db, __filename, schedulesPage, request, response);
}

export async function schedulesPage(db: Database, caller: Caller, asked: Query): Promise<Page> {
  const { offset, filters } = pageOf(asked);
  const query = parseInput(ovsQueryRule, filters);
  const now = new Date();
  const closedSince = new Date(daysAsked(query, now).from);
  const narrowed = { unLocode: query.UNLocationCode, imo: query.vesselIMONumber, closedSince };
  const services = writeOvs(await loadPublishedCalls(db, caller, narrowed), query, now);
  const end = offset + query.limit;
  // The standard sends the cursor alone, so it has to carry the filters.
  const cursor =
    end < services.length && query.limit > 0
      ? Buffer.from(JSON.stringify([end, filters])).toString('base64url')
      : undefined;
  return { json: JSON.stringify(services.slice(offset, end)), cursor };
}

function pageOf({ cursor, ...filters }: Query): { offset: number; filters: unknown } {
  if (cursor === undefined) return { offset: 0, filters };
  if (Object.keys(filters).length > 0) throw badCursor('cannot be combined with other parameters');
  try {
    const [offset, carried] = JSON.parse(
      Buffer.from(cursor as string, 'base64url').toString(),
    ) as unknown[];
    if (typeof offset === 'number' && Number.isInteger(offset) && offset > 0)
      return { offset, filters: carried };
  } catch {
    // Refused below, like any other text that is no cursor.
  }
  throw badCursor('is not a cursor of this list');
}

function badCursor(message: string): InputError {
  return new InputError([{ path: 'cursor', message }]);
}

export function ovsError(
  { message, extensions }: GraphQLFormattedError,
  request: Request,
  status: number,
): object {
  const faults = (extensions?.faults ?? [{ path: '', message }]) as Fault[];
  return {
    httpMethod: request.method,
    requestUri: request.originalUrl,
    statusCode: status,
    statusCodeText: STATUS_CODES[status],
    statusCodeMessage: clipped(message, 200),
    errorDateTime: new Date(),
    errors: faults.map((fault) => ({
      property: clipped(fault.path, 100) || undefined,
      errorCodeText: extensions?.code,
      // So the standard spells it.
      erorCodeMessage: clipped(fault.message, 200),
    })),
  };
}
