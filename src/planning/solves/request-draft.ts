import type { Transaction } from '../../db/client';
import { enqueueJob } from '../../db/enqueue-job';

export const DRAFT_TASK = 'draft';

/** The longest that a draft is put off, in debounce periods. Without a cap, a steady trickle of changes would never be drafted. */
const LONGEST_WAIT = 12;

/** Follows a change to a terminal's data: queues a draft, or puts off the one that is queued. */
export async function requestDraft(tx: Transaction, terminalId: string): Promise<void> {
  const wish = await tx.autoDraft.findUnique({ where: { terminalId } });
  if (!wish) return;
  const firstChange = await tx.auditEntry.findFirst({
    where: { terminalId, revision: { gt: wish.revision } },
    orderBy: { revision: 'asc' },
    select: { at: true },
  });
  const [now, quiet] = [Date.now(), wish.debounceSeconds * 1000];
  const latest = (firstChange?.at.getTime() ?? now) + LONGEST_WAIT * quiet;
  const runAt = new Date(Math.min(now + quiet, latest));
  await enqueueJob(tx, DRAFT_TASK, { terminalId }, { jobKey: `draft ${terminalId}`, runAt });
}
