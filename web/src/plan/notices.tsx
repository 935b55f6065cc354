import type { ReactNode } from 'react';
import { useApi } from '../api/queries';
import { FreshnessDocument, type FreshnessQuery } from '../generated/graphql';
import { Bullets, Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Schedule } from './schedule';

export function LeftOutNotice({ schedule: { unscheduled } }: { schedule: Schedule }): ReactNode {
  if (unscheduled.length === 0) return null;
  return (
    <Notice tone="bad" title={`${count(unscheduled.length, 'call')} left out`}>
      <ul className="left-out" tabIndex={0} aria-label="Calls left out">
        {unscheduled.map(({ call, reason }) => (
          <li key={call.reference}>
            <strong>{call.vessel.name}</strong> ({call.reference}): {reason}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

type Freshness = NonNullable<FreshnessQuery['schedule']>['freshness'];

export function useFreshness(scheduleId: string): Freshness | undefined {
  return useApi(FreshnessDocument, { id: scheduleId }).data?.schedule?.freshness;
}

export function FreshnessNotice({ scheduleId }: { scheduleId: string }): ReactNode {
  const freshness = useFreshness(scheduleId);
  if (!freshness || (freshness.valid && !freshness.stale)) return null;
  const { valid, changes, violations } = freshness;
  return (
    <Notice
      tone={valid ? 'warn' : 'bad'}
      title={valid ? 'The data has changed since this plan' : 'This plan no longer holds'}
    >
      <Bullets items={[...violations, ...changes].map(({ message }) => message)} most={4} />
    </Notice>
  );
}
