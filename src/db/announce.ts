import type { Transaction } from './client';

export const ANNOUNCEMENT_CHANNEL = 'quayplan';

/**
 * Tells every process, by PostgreSQL's NOTIFY and once the transaction commits, that something has
 * changed under a topic. Only the topic is sent. Listeners read the change from the tables, so one
 * that was disconnected for a while loses nothing.
 */
export async function announce(tx: Transaction, topic: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${ANNOUNCEMENT_CHANNEL}, ${topic})`;
}
