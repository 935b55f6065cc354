import type { Study } from '../../db/client';
import { type StudyWithCases, studyTopic } from '../../planning/risk/studies';
import { runsTopic } from '../../planning/runs/run-state';
import type { Services } from '../services';
import { followLatest } from './follow-latest';

/** A study, again whenever one of its cases moves on, until all are done. */
export function followStudy(
  { db, announcements }: Pick<Services, 'db' | 'announcements'>,
  { id, terminalId }: Study,
): AsyncIterableIterator<StudyWithCases> {
  const read = async (): Promise<{ value: StudyWithCases; signature: unknown } | null> => {
    const study = await db.study.findUnique({
      where: { id },
      include: {
        cases: { orderBy: { position: 'asc' }, include: { run: { select: { state: true } } } },
      },
    });
    return (
      study && { value: study, signature: study.cases.map(({ done, run }) => [done, run?.state]) }
    );
  };
  const topics = [studyTopic(id), runsTopic(terminalId)];
  return followLatest(announcements, topics, read, ({ cases }) => cases.every(({ done }) => done));
}
