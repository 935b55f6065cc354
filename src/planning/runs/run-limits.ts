export interface RunLimits {
  maxTimeLimitSeconds: number;
  /** For each terminal, so that one cannot shut the others out. */
  maxQueuedRuns: number;
}
