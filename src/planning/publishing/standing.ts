import type { Publication, Schedule, Transaction } from '../../db/client';
import type { Stamp, Standing } from '../../formats/export/standing';
import { notFound } from '../refusal';

export interface ScheduleStamp extends Required<Stamp> {
  terminalName: string;
}

/** What each schedule is as of now: a draft may be published later, and then superseded. */
export async function readStamps(db: Transaction, schedules: Schedule[]): Promise<ScheduleStamp[]> {
  const latest = { orderBy: { number: 'desc' }, take: 1 } as const;
  const rows = await db.schedule.findMany({
    where: { id: { in: schedules.map(({ id }) => id) } },
    select: {
      id: true,
      publications: latest,
      terminal: { select: { name: true, timeZone: true, publications: latest } },
    },
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  return schedules.map((schedule) => {
    const row = byId.get(schedule.id);
    if (!row) throw notFound('schedule', schedule.id);
    const inForce = row.terminal.publications.at(0);
    return {
      standing: {
        ...standingOf(schedule, row.publications.at(0), inForce),
        editedByHand: schedule.handEdit !== null,
      },
      madeAt: schedule.createdAt.toJSON(),
      timeZone: row.terminal.timeZone,
      terminalName: row.terminal.name,
    };
  });
}

function standingOf({ kind }: Schedule, own?: Publication, inForce?: Publication): Standing {
  if (kind === 'WHAT_IF') return { kind };
  if (kind === 'STUDY') return { kind: 'STUDY_CASE' };
  if (!own) return { kind: 'DRAFT' };
  return {
    kind: own.id === inForce?.id ? 'PUBLISHED' : 'SUPERSEDED',
    publication: { number: own.number, publishedAt: own.createdAt.toJSON() },
  };
}
