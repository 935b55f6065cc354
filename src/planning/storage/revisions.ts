import type { AuditEntry, Transaction } from '../../db/client';
import type { Caller } from '../access/caller';
import { callFairly } from '../threads/run-fairly';
import type { FieldChange } from './changes';

const REVISIONS_A_READ = 20;

export interface Revision {
  terminalId: string;
  revision: number;
  at: Date;
  changes: (Pick<AuditEntry, 'action' | 'subject' | 'subjectId' | 'label'> & {
    fields: string[];
  })[];
}

/** The next few revisions that the key may hear of, or undefined once the terminal's last is read. */
export function readRevisions(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  after: number,
): Promise<Revision[] | undefined> {
  return callFairly(db, 'read', __filename, revisionsAfter, caller, terminalId, after);
}

export async function revisionsAfter(
  db: Transaction,
  { carrier }: Caller,
  terminalId: string,
  after: number,
): Promise<Revision[] | undefined> {
  // Read before the entries: if the terminal is gone by now, the entry for its removal is sure to be among them.
  const exists = (await db.terminal.count({ where: { id: terminalId } })) > 0;
  const audible = {
    terminalId,
    ...(carrier !== null && {
      OR: [
        { subject: { notIn: ['CALL' as const, 'VESSEL' as const] } },
        { carriers: { has: carrier } },
      ],
    }),
  };
  const next = await db.auditEntry.groupBy({
    by: ['revision'],
    where: { ...audible, revision: { gt: after } },
    orderBy: { revision: 'asc' },
    take: REVISIONS_A_READ,
  });
  if (next.length === 0) return exists ? [] : undefined;

  const entries = await db.auditEntry.findMany({
    where: { ...audible, revision: { in: next.map(({ revision }) => revision!) } },
    orderBy: { id: 'asc' },
  });
  return next.map(({ revision }) => {
    const own = entries.filter((entry) => entry.revision === revision);
    return { terminalId, revision: revision!, at: own[0].at, changes: own.map(dataChange) };
  });
}

/** Without the values, which only the audit trail shows. */
function dataChange(entry: AuditEntry): Revision['changes'][number] {
  const { action, subject, subjectId, label } = entry;
  const changed = action === 'UPDATED' ? (entry.fields as unknown as FieldChange[]) : [];
  return { action, subject, subjectId, label, fields: changed.map(({ field }) => field) };
}
