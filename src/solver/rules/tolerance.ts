/** Comparisons of depth and of workload allow this much, so that 13 + 2.53 is enough for 14.53 + 1. */
export const TOLERANCE = 1e-6;
