import type { Transaction } from './client';

export const ANNOUNCEMENT_CHANNEL = 'quayplan';
/** The `application_name` of the one session in which each running process listens. */
export const LISTENER_NAME = 'quayplan-listener';

/**
 * Tells every process, once the transaction commits, that there is news on a topic. The news itself
 * stays in the tables, so a listener that was cut off loses nothing.
 */
export async function announce(tx: Transaction, topic: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${ANNOUNCEMENT_CHANNEL}, ${topic})`;
}
