import type { UseQueryResult } from '@tanstack/react-query';
import { IMMUTABLE, useApi } from '../api/queries';
import {
  SimulationDocument,
  type RateDistribution,
  type SimulationQuery,
} from '../generated/graphql';
import type { Schedule } from '../plan/schedule';

export type Simulation = NonNullable<SimulationQuery['schedule']>['simulation'];

export function ownDistribution({ distribution }: Schedule): RateDistribution {
  return distribution ?? 'NORMAL';
}

/** The draws are seeded, so a schedule's simulation never changes. */
export function useSimulation(
  schedule: Schedule,
  distribution = ownDistribution(schedule),
): UseQueryResult<SimulationQuery> {
  return useApi(SimulationDocument, { id: schedule.id, distribution }, IMMUTABLE);
}
