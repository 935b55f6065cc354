import type { ReactNode } from 'react';
import { useApi } from '../api/queries';
import { FreshnessDocument, type FreshnessQuery } from '../generated/graphql';
import { Bullets, Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Schedule } from './schedule';

const MOST_REASONS = 3;

/** Past a few, the reasons fold away and the names stay, for a wall display cannot be scrolled. */
export function LeftOutNotice({ schedule: { unscheduled } }: { schedule: Schedule }): ReactNode {
  if (unscheduled.length === 0) return null;
  const reasons = unscheduled.map(({ call, reason }) => (
    <p key={call.reference}>
      <strong>{call.vessel.name}</strong> ({call.reference}): {reason}
    </p>
  ));
  const shown = unscheduled.length > MOST_REASONS ? MOST_REASONS - 1 : MOST_REASONS;
  const others = unscheduled.slice(shown).map(({ call }) => call.vessel.name);
  return (
    <Notice tone="bad" title={`${count(unscheduled.length, 'call')} left out`}>
      {reasons.slice(0, shown)}
      {others.length > 0 && (
        <details className="left-out">
          <summary>
            {others.length} more: {others.join(', ')}
          </summary>
          <div tabIndex={0} role="group" aria-label="Other calls left out">
            {reasons.slice(shown)}
          </div>
        </details>
      )}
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
