import { announce } from '../../db/announce';
import type { Publication, Schedule, Transaction } from '../../db/client';
import { parseInput, textRule } from '../../formats/problem';
import { type Caller, mustSee } from '../access/caller';
import { enqueueWebhooks, publishedPositions } from '../exchange/webhook-events';
import { firstViolations, Refusal } from '../refusal';
import { lockSchedule } from '../schedules/lock-schedule';
import { isPublishable } from '../schedules/stored-schedule';
import { recordAction } from '../storage/changes';
import { currentPublications, publishedTopic } from './current-publications';
import { readFreshness } from './freshness';

interface PublishRequest {
  scheduleId: string;
  note?: string | null;
  replaces?: number | null;
  evenIfInvalid?: boolean | null;
}

const noteRule = textRule.max(2000).nullish();

/** Makes a schedule the terminal's plan. Publishing the one in force again changes nothing. */
export async function publishSchedule(
  tx: Transaction,
  caller: Caller,
  request: PublishRequest,
): Promise<Publication> {
  const { scheduleId } = request;
  const note = parseInput(noteRule, request.note, 'note');
  const found = await tx.schedule.findUnique({ where: { id: scheduleId } });
  const schedule = mustSee(caller, found, 'schedule', scheduleId);
  const { terminalId } = schedule;
  if (!isPublishable(schedule)) {
    const message = `A schedule of kind ${schedule.kind} plans data that is only supposed. Store the changes, solve again, and publish that.`;
    throw new Refusal('CONFLICT', message, 'scheduleId');
  }

  await lockSchedule(tx, caller, schedule);
  const current = (await currentPublications(tx, [terminalId])).at(0);
  if (current?.scheduleId === scheduleId) return current;
  const latest = current?.number ?? 0;
  if ((request.replaces ?? latest) !== latest) {
    const message = `The publication in force is number ${latest}, not ${request.replaces}. Read it, then publish again.`;
    throw new Refusal('STALE_VERSION', message, 'replaces');
  }
  if (!request.evenIfInvalid) await assertValid(tx, schedule);

  const number = latest + 1;
  const publication = await tx.publication.create({
    data: { terminalId, scheduleId, number, note, publishedBy: caller.name },
  });
  await recordAction(tx, caller, terminalId, {
    action: 'PUBLISHED',
    subject: 'SCHEDULE',
    subjectId: scheduleId,
    label: `Publication ${number}`,
  });
  await announce(tx, publishedTopic(terminalId));
  const positions = await publishedPositions(tx, scheduleId);
  const data = { scheduleId, publicationId: publication.id, number, ...positions };
  await enqueueWebhooks(tx, { terminalId, event: 'SCHEDULE_PUBLISHED', data });
  return publication;
}

async function assertValid(tx: Transaction, schedule: Schedule): Promise<void> {
  const [{ violations }] = await readFreshness(tx, [schedule]);
  if (violations.length === 0) return;
  const message = `The data has changed since the schedule was solved, and it no longer holds. ${firstViolations(violations)} Solve again, or set evenIfInvalid.`;
  throw new Refusal('CONFLICT', message, 'scheduleId');
}
