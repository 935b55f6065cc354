import type { ReactElement, ReactNode } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { Notice } from '../ui/notice';
import { FreshnessNotice } from './notices';
import type { Schedule } from './schedule';

interface Props {
  terminal: OpenTerminal;
  schedule: Schedule;
  /** Leaves out the reasons, for a panel that has more to show. */
  brief: boolean;
  /** Absent while a solve runs, and for those who may not plan. */
  onReplan?: () => void;
  onReview: (scheduleId: string) => void;
}

/** What has overtaken the plan in view, with the one action that deals with it. */
export function NextStep(props: Props): ReactElement {
  const { schedule, brief, onReplan } = props;
  return (
    <>
      {schedule.kind !== 'WHAT_IF' && (
        <FreshnessNotice scheduleId={schedule.id} brief={brief}>
          {onReplan && (
            <button className="primary" onClick={onReplan}>
              Re-plan
            </button>
          )}
        </FreshnessNotice>
      )}
      <NewerPlan {...props} />
    </>
  );
}

/** A colleague's plan or an automatic draft is offered, and never takes the place of the one in view. */
function NewerPlan({ terminal, schedule, onReview }: Props): ReactNode {
  const { plan: mayPlan } = useAccess();
  const { publishedPlan: published, timeZone } = terminal;
  const draft = terminal.drafts.nodes.at(0);
  const time = (instant: string): string => dayAndTime(Date.parse(instant), timeZone);
  const isNews = (instant: string): boolean => instant > schedule.createdAt;
  if (
    mayPlan &&
    draft &&
    isNews(draft.createdAt) &&
    draft.createdAt > (published?.publishedAt ?? '')
  ) {
    return (
      <Notice tone="info">
        A newer draft was made {time(draft.createdAt)}.{' '}
        <button className="link" onClick={() => onReview(draft.id)}>
          Review it
        </button>
      </Notice>
    );
  }
  if (!published || published.schedule.id === schedule.id || !isNews(published.publishedAt))
    return null;
  return (
    <Notice tone="info">
      Plan {published.number} was published {time(published.publishedAt)}.{' '}
      <a href={linkTo({ terminal: terminal.id, schedule: published.schedule.id })}>Open it</a>
    </Notice>
  );
}
