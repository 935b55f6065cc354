import type { Request, Response } from 'express';
import type { Database } from '../../db/client';
import type { Caller } from '../../planning/access/caller';
import { callFairly } from '../../planning/threads/run-fairly';
import { callerOf } from '../authentication';

export type Query = Request['query'];

/** One page of a DCSA list. It is text, which passes quickly from a thread. */
export interface Page {
  json: string;
  cursor?: string;
}

/** `file` must export `read`, so that a long list can be made on a thread. */
export async function sendPage(
  db: Database,
  file: string,
  read: (db: Database, caller: Caller, query: Query) => Promise<Page>,
  request: Request,
  response: Response,
): Promise<void> {
  const query = { ...request.query };
  const { json, cursor } = await callFairly(db, 'read', file, read, callerOf(response), query);
  if (cursor) response.set('Next-Page-Cursor', cursor);
  response.type('json').send(json);
}
