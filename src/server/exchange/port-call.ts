import type { RequestHandler } from 'express';
import type { GraphQLFormattedError } from 'graphql';
import { z } from 'zod';
import type { Database } from '../../db/client';
import { clipped } from '../../formats/dcsa/values';
import { daysAsked } from '../../formats/dcsa/write-ovs';
import { eventQueryRule, writeEvents } from '../../formats/dcsa/write-port-call';
import { parseInput } from '../../formats/problem';
import { refusal } from '../../formats/text/refusal';
import { type Caller, requireRole } from '../../planning/access/caller';
import {
  checkEvent,
  type CheckedEvent,
  receiveEvents,
} from '../../planning/exchange/port-call-events';
import { loadPublishedCalls } from '../../planning/exchange/published-calls';
import { DATABASE_POOLS } from '../../planning/threads/database-thread';
import { callerOf } from '../authentication';
import { isLarge, parseBody } from '../http/json-body';
import { type Page, type Query, sendPage } from './page';

const MOST_EVENTS = 1000;

const postedRule = z.object({ events: z.array(z.unknown()) });

export function getEvents(db: Database): RequestHandler {
  return (request, response) => sendPage(db, __filename, eventsPage, request, response);
}

export async function eventsPage(db: Database, caller: Caller, asked: Query): Promise<Page> {
  const query = parseInput(eventQueryRule, asked);
  // Without a first time, closed calls go as far back as they do in the vessel schedules.
  const closedSince = new Date(query.eventTimestampMin ?? daysAsked({}, new Date()).from);
  const narrowed = { unLocode: query.UNLocationCode, imo: query.vesselIMONumber, closedSince };
  const calls = await loadPublishedCalls(db, caller, narrowed);
  const remaining = writeEvents(calls, query).filter(
    ({ eventID }) => eventID > (query.cursor ?? ''),
  );
  const events = remaining.slice(0, Math.min(query.limit ?? Infinity, MOST_EVENTS));
  const cursor = events.length < remaining.length ? events[events.length - 1].eventID : undefined;
  return { json: JSON.stringify({ events }), cursor };
}

export function readEvents(body: string | undefined): CheckedEvent[] {
  if (body === undefined) throw refusal('Send the events as application/json.');
  const { events } = parseInput(postedRule, parseBody(body));
  if (events.length > MOST_EVENTS) {
    throw refusal(`One request may hold at most ${MOST_EVENTS} events.`, 'LIMIT_EXCEEDED');
  }
  return events.map(checkEvent);
}

export function postEvents(db: Database): RequestHandler {
  return async (request, response) => {
    const caller = callerOf(response);
    requireRole(caller, 'FLEET', 'Sending events');
    const body = request.body as string | undefined;
    const events = isLarge(body)
      ? await DATABASE_POOLS.write.run(__filename, readEvents, body)
      : readEvents(body);
    const { refused, feedbackElements } = await receiveEvents(db, caller, events);
    // The standard keeps an error status for a request of which nothing was taken.
    response
      .status(refused > 0 && refused === events.length ? 400 : 200)
      .json({ feedbackElements });
  };
}

export function portCallError({ message }: GraphQLFormattedError): object {
  return { feedbackElements: [{ severity: 'ERROR', message: clipped(message, 5000) }] };
}
