import type { Caller } from '../../planning/access/caller';
import { ownAssignments, ownFreshness, readCarriers } from '../../planning/access/carrier-view';
import {
  currentPublications,
  type Published,
  publishedTopic,
} from '../../planning/publishing/current-publications';
import { readFreshness } from '../../planning/publishing/freshness';
import { readAssignments } from '../../planning/schedules/stored-schedule';
import { dataTopic } from '../../planning/storage/changes';
import type { Services } from '../services';
import { followLatest } from './follow-latest';

export interface VesselPublication extends Published {
  /** Narrows its assignments to one vessel's. */
  imo?: string;
}

/**
 * The publication in force, again when another replaces it or its freshness changes. For one
 * vessel, only when that vessel's own place, times or broken rules differ, or the plan expires.
 */
export function followPublished(
  { db, announcements }: Pick<Services, 'db' | 'announcements'>,
  caller: Caller,
  terminalId: string,
  imo: string | undefined,
): AsyncIterableIterator<VesselPublication> {
  const topics = [publishedTopic(terminalId), dataTopic(terminalId)];
  return followLatest<VesselPublication>(announcements, topics, async () => {
    const current = (await currentPublications(db, [terminalId])).at(0);
    const freshness = current && (await readFreshness(db, [current.schedule])).at(0);
    if (!freshness) return (await db.terminal.count({ where: { id: terminalId } })) ? {} : null;

    const value = { ...current, imo };
    const { changes, violations, calls, expired, holdsUntil } = ownFreshness(caller, freshness);
    const all = await readAssignments(db, [current.scheduleId]);
    const carriers = await readCarriers(
      db,
      caller,
      all.map(({ callId }) => callId),
    );
    const own = ownAssignments(caller, carriers, all);
    if (imo === undefined) {
      return {
        value,
        holdsUntil,
        signature: [current.id, changes, violations, own.map(({ id }) => id)],
      };
    }
    const stays = own
      .filter((stay) => stay.imo === imo)
      .map(({ reference, berthName, position, berthing, departure }) => [
        reference,
        berthName,
        position,
        berthing,
        departure,
      ]);
    const references = calls
      .filter(({ vessel }) => vessel.imo === imo)
      .map(({ reference }) => reference);
    const broken = violations.filter((rule) =>
      rule.calls.some((call) => references.includes(call)),
    );
    const ownChanges = changes.filter((change) => change.imo === imo);
    return { value, holdsUntil, signature: [stays, ownChanges, broken, expired] };
  });
}
