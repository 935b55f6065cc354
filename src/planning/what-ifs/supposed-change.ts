import type { Schedule, SolveRun, Terminal, Transaction } from '../../db/client';
import type { Caller } from '../access/caller';
import type { Solved } from '../schedules/stored-schedule';
import type { Overrides } from '../snapshots/overrides';
import { fieldInWords } from '../storage/change-words';
import type { FieldChange } from '../storage/changes';

/** A what-if, and the terminal as it is now. */
export interface WhatIf {
  schedule: Schedule;
  run: Pick<SolveRun, 'id' | 'revision'>;
  overrides: Overrides;
  solved: Solved;
  terminal: Terminal;
}

/** Something that a what-if supposes, and that is not yet so in the stored data. */
export interface SupposedChange {
  /** A sentence that says what storing it would do. */
  text: string;
  /** Supposes it again, in today's names and without times relative to the stored ones. */
  overrides: Overrides;
  /** Why it cannot be stored, if the data has overtaken it. */
  obstacle?: string;
  store: (tx: Transaction, caller: Caller) => Promise<unknown>;
}

/** A change to something that is gone. It supposes nothing any more. */
export function overtaken(obstacle: string): SupposedChange {
  return { text: obstacle, obstacle, overrides: {}, store: () => Promise.resolve() };
}

/** Storing a supposed value must not overwrite news that came after the what-if. */
export async function newerNews(
  db: Transaction,
  { run }: WhatIf,
  subject: { id: string; label: string },
  fields: string[],
): Promise<string | undefined> {
  const entries = await db.auditEntry.findMany({
    where: { subjectId: subject.id, revision: { gt: run.revision } },
    select: { fields: true },
  });
  const changes = entries.flatMap((entry) => entry.fields as unknown as FieldChange[]);
  const field = fields.find((each) => changes.some((change) => change.field === each));
  return field && `The ${fieldInWords(field)} of ${subject.label} has changed since the what-if.`;
}
