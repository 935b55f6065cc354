import { useMemo } from 'react';
import { IMMUTABLE, useApi } from '../api/queries';
import { StayRisksDocument, type StayRisksQuery } from '../generated/graphql';
import { useAccess } from '../shell/access';

type Stays = NonNullable<StayRisksQuery['schedule']>['assignments'];
export type StayRisk = NonNullable<Stays[number]['risk']> & { call: string };

/**
 * Those of the stays whose risk is known; undefined while they load, or without an id. A carrier's key
 * gets them only while the schedule is the published one, so its answer can change.
 */
export function useStayRisks(id: string | undefined): { risks?: StayRisk[]; error: Error | null } {
  const { wholePlan } = useAccess();
  const { data, error } = useApi(
    StayRisksDocument,
    id ? { id } : undefined,
    wholePlan ? IMMUTABLE : {},
  );
  const risks = useMemo(
    () =>
      data?.schedule?.assignments.flatMap(({ call, risk }) =>
        risk ? { ...risk, call: call.reference } : [],
      ),
    [data],
  );
  return { risks, error };
}
