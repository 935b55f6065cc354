/** What a field counts towards a query's cost limit, where a plain field counts 1. */
export const COST = {
  /** Reads a run's whole snapshot or history. */
  bulky: 200,
  /** Checks or simulates a plan. */
  computed: 20_000,
};
