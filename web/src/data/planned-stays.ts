import type { UseQueryResult } from '@tanstack/react-query';
import { IMMUTABLE, useApi } from '../api/queries';
import { PlannedStaysDocument, type PlannedStaysQuery } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';

/** The plans that stored data is held against: the published one, and then a draft made since. */
export function currentPlans({
  publishedPlan,
  drafts,
}: OpenTerminal): { id: string; name: string }[] {
  const published = publishedPlan?.schedule;
  const draft = drafts.nodes.find(({ createdAt }) => !published || createdAt > published.createdAt);
  return [
    ...(published ? [{ id: published.id, name: `published plan ${publishedPlan.number}` }] : []),
    ...(draft ? [{ id: draft.id, name: 'the latest draft' }] : []),
  ];
}

export function usePlannedStays(id: string | undefined): UseQueryResult<PlannedStaysQuery> {
  return useApi(PlannedStaysDocument, id ? { id } : undefined, IMMUTABLE);
}
