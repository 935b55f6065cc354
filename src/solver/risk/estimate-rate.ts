/**
 * Estimates the mean and deviation of a terminal's crane rate from the work recorded on past calls.
 */

export interface RecordedWork {
  workload: number;
  craneHours: number;
}

export interface RateEstimate {
  /** The records that showed a rate: those with some workload and some crane-hours. */
  sampleSize: number;
  /** Absent without a record. */
  mean?: number;
  /** The sample deviation; absent with fewer than two records. */
  stdDev?: number;
}

/** The model draws one rate for a whole call, so each call counts once, whatever its size. */
export function estimateCraneRate(records: RecordedWork[]): RateEstimate {
  const rates = records
    .filter(({ workload, craneHours }) => workload > 0 && craneHours > 0)
    .map(({ workload, craneHours }) => workload / craneHours);
  const sampleSize = rates.length;
  if (sampleSize === 0) return { sampleSize };
  const mean = rates.reduce((sum, rate) => sum + rate, 0) / sampleSize;
  if (sampleSize === 1) return { sampleSize, mean };
  const squares = rates.reduce((sum, rate) => sum + (rate - mean) ** 2, 0);
  return { sampleSize, mean, stdDev: Math.sqrt(squares / (sampleSize - 1)) };
}
