// The audit trail, and the revisions by which clients follow a terminal's data.
import { isDeepStrictEqual } from 'node:util';
import { v7 as newId } from 'uuid';
import { announce } from '../../db/announce';
import type { ChangeAction, ChangeSubject, Prisma, Transaction } from '../../db/client';
import type { Caller } from '../access/caller';
import { requestDraft } from '../solves/request-draft';
import { insertRows } from './bulk';

export interface Change {
  action: ChangeAction;
  subject: ChangeSubject;
  subjectId: string;
  /** What a planner calls it: a reference or a name. */
  label: string;
  /** The fields in which these two differ are kept in the audit trail. */
  before?: object;
  after?: object;
  /** For a call or vessel, the carriers whose keys may hear of the change. */
  carriers?: (string | null | undefined)[];
}

export interface FieldChange {
  field: string;
  before?: unknown;
  after?: unknown;
}

const BOOKKEEPING = new Set(['id', 'terminalId', 'version', 'revision', 'createdAt', 'updatedAt']);

export function dataTopic(terminalId: string): string {
  return `terminal:${terminalId}`;
}

/** Records changes to a terminal's data as one revision: audits and announces them, and queues an automatic draft if those are on. */
export async function recordChanges(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  changes: Change[],
): Promise<void> {
  if (changes.length === 0) return;
  // The row stays locked until commit, so revisions become visible in order.
  const { revision } = await tx.terminal.update({
    where: { id: terminalId },
    data: { revision: { increment: 1 } },
    select: { revision: true },
  });
  await insertRows(
    tx,
    'AuditEntry',
    changes.map((change) => ({ ...entryOf(caller, terminalId, change), revision })),
  );
  await announce(tx, dataTopic(terminalId));
  await requestDraft(tx, terminalId);
}

/** Audits something that leaves a terminal's data as it was, such as a solve or a new key. */
export async function recordAction(
  tx: Transaction,
  caller: Caller,
  terminalId: string | null,
  change: Change,
): Promise<void> {
  await tx.auditEntry.create({ data: entryOf(caller, terminalId, change), select: { id: true } });
}

/** Null and absent count as the same. */
export function changedFields(before: object = {}, after: object = {}): FieldChange[] {
  const [was, is] = [before, after].map(
    (value) => JSON.parse(JSON.stringify(value, omitNull)) as Record<string, unknown>,
  );
  return Object.keys({ ...was, ...is })
    .filter((field) => !BOOKKEEPING.has(field) && !isDeepStrictEqual(was[field], is[field]))
    .map((field) => ({ field, before: was[field], after: is[field] }));
}

function omitNull(_key: string, value: unknown): unknown {
  return value ?? undefined;
}

function entryOf(
  caller: Caller,
  terminalId: string | null,
  { before, after, carriers = [], ...change }: Change,
): Prisma.AuditEntryCreateManyInput {
  return {
    ...change,
    id: newId(),
    at: new Date(),
    keyId: caller.keyId,
    keyName: caller.name,
    terminalId,
    carriers: [...new Set(carriers.filter((carrier) => typeof carrier === 'string'))],
    fields: changedFields(before, after) as unknown as Prisma.InputJsonArray,
  };
}
