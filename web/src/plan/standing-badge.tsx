import type { ReactElement } from 'react';
import { useApi } from '../api/queries';
import { StandingDocument, type StandingKind } from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { Badge } from '../ui/notice';

export const STANDINGS = {
  PUBLISHED: { tone: 'good', label: 'Published' },
  SUPERSEDED: { tone: 'warn', label: 'Superseded' },
  DRAFT: { tone: 'info', label: 'Draft' },
  WHAT_IF: { tone: 'warn', label: 'Supposed data' },
  STUDY_CASE: { tone: 'warn', label: 'Supposed data' },
} as const satisfies Record<StandingKind, object>;

/** What a schedule is, and for those who do not plan, the way back to the published one. */
export function StandingBadge(props: {
  terminal: OpenTerminal;
  schedule: { id: string };
}): ReactElement {
  const { terminal, schedule } = props;
  const kind = useApi(StandingDocument, { id: schedule.id }).data?.schedule?.standing.kind;
  const published = useAccess().plan ? undefined : terminal.publishedPlan?.schedule;
  return (
    <>
      {kind && <Badge tone={STANDINGS[kind].tone}>{STANDINGS[kind].label}</Badge>}
      {published && published.id !== schedule.id && (
        <a href={linkTo({ terminal: terminal.id })}>Published plan</a>
      )}
    </>
  );
}
