import type { UseQueryResult } from '@tanstack/react-query';
import { IMMUTABLE, useApi } from '../api/queries';
import {
  SimulationDocument,
  type RateDistribution,
  type SimulationQuery,
} from '../generated/graphql';

export type Simulation = NonNullable<SimulationQuery['schedule']>['simulation'];

/** The draws are seeded, so a schedule's simulation never changes. */
export function useSimulation(
  id: string,
  distribution: RateDistribution,
): UseQueryResult<SimulationQuery> {
  return useApi(SimulationDocument, { id, distribution }, IMMUTABLE);
}
