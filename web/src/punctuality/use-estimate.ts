import type { UseQueryResult } from '@tanstack/react-query';
import { useApi } from '../api/queries';
import {
  PunctualityEstimateDocument,
  type PunctualityEstimateQuery,
  type PunctualityRowFragment,
} from '../generated/graphql';

export type Estimate = NonNullable<PunctualityEstimateQuery['terminal']>['punctualityEstimate'];

/** From the past calls of one carrier, or else of all. */
export function useEstimate(
  terminalId: string,
  carrier: string | null,
): UseQueryResult<PunctualityEstimateQuery> {
  return useApi(PunctualityEstimateDocument, { id: terminalId, carrier });
}

/** The rows to store, to the precision with which they are shown and typed. */
export function rowsOf({ rows }: Estimate): PunctualityRowFragment[] {
  return rows.map(({ daysAhead, onTime, meanLateHours }) => ({
    daysAhead,
    onTime: Number(onTime.toFixed(3)),
    meanLateHours: Number(meanLateHours.toFixed(1)),
  }));
}
