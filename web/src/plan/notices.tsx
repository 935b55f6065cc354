import type { ReactNode } from 'react';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { FreshnessDocument, type FreshnessQuery } from '../generated/graphql';
import { callName } from '../ui/call-words';
import { Bullets, Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Schedule } from './schedule';

const MOST_REASONS = 3;

/** Past a few, the reasons fold away and the names stay, for a wall display cannot be scrolled. */
export function LeftOutNotice({ schedule: { unscheduled } }: { schedule: Schedule }): ReactNode {
  if (unscheduled.length === 0) return null;
  const reasons = unscheduled.map(({ call, reason }) => (
    <p key={call.reference}>
      <strong>{callName(call)}</strong>: {reason}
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

/** What the solve had to assume or give up, such as a pin that could not hold. */
export function Warnings({ schedule: { warnings } }: { schedule: Schedule }): ReactNode {
  if (!warnings?.length) return null;
  return (
    <Notice tone="warn">
      <Bullets items={warnings} most={2} />
    </Notice>
  );
}

type Freshness = NonNullable<FreshnessQuery['schedule']>['freshness'];

/** Undefined while it loads. After a failed read, an earlier answer may no longer be true. */
export function useFreshness(scheduleId: string): Freshness | 'unknown' | undefined {
  const query = useApi(FreshnessDocument, { id: scheduleId }, BY_THE_CLOCK);
  return query.isError || query.failureCount > 0 ? 'unknown' : query.data?.schedule?.freshness;
}

/** What is amiss with a plan, in a few words. Undefined if nothing is. */
export function troubleOf(
  freshness: Freshness | 'unknown',
): { tone: 'warn' | 'bad'; title: string } | undefined {
  if (freshness === 'unknown')
    return { tone: 'warn', title: 'Whether this plan still holds is unknown' };
  if (!freshness.valid) return { tone: 'bad', title: 'This plan no longer holds' };
  if (freshness.expired) return { tone: 'warn', title: 'This plan’s time has passed' };
  return freshness.stale
    ? { tone: 'warn', title: 'The data has changed since this plan' }
    : undefined;
}

export function FreshnessNotice(props: {
  scheduleId: string;
  /** Leaves out the reasons. */
  brief?: boolean;
  /** What to do about it. */
  children?: ReactNode;
}): ReactNode {
  const { scheduleId, brief, children } = props;
  const freshness = useFreshness(scheduleId);
  const trouble = freshness && troubleOf(freshness);
  if (!trouble) return null;
  const broken = freshness === 'unknown' ? 0 : freshness.violations.length;
  const reasons =
    freshness === 'unknown'
      ? ['It could not be checked against the data.']
      : [...freshness.violations, ...freshness.changes].map(({ message }) => message);
  return (
    <div className={brief ? 'freshness brief' : 'freshness'}>
      <Notice {...trouble}>
        {!brief && <Bullets items={reasons} most={Math.min(2, broken || 2)} />}
        {children}
      </Notice>
    </div>
  );
}
