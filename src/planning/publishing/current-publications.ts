import type { Publication, Schedule, Transaction } from '../../db/client';

export type Published = Publication & { schedule: Schedule };

/** Announced with each of a terminal's publications. */
export function publishedTopic(terminalId: string): string {
  return `published:${terminalId}`;
}

/** The publication in force at each of the terminals that has one. */
export async function currentPublications(
  db: Transaction,
  terminalIds: string[],
): Promise<Published[]> {
  const terminals = await db.terminal.findMany({
    where: { id: { in: terminalIds } },
    select: { publications: { orderBy: { number: 'desc' }, take: 1, include: { schedule: true } } },
  });
  return terminals.flatMap(({ publications }) => publications);
}
