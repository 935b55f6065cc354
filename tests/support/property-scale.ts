/**
 * Multiplies the number of cases in the tests that generate theirs. `npm test` tries half of them, to be
 * quick, and 1 tries all. For a longer hunt: `PROPERTY_SCALE=20 npx jest property`.
 */
export const SCALE = Number(process.env.PROPERTY_SCALE ?? 0.5);

export const scaled = (cases: number) => Math.ceil(cases * SCALE);

/** For a test that may take this long at a scale of 1. */
export const scaledTimeout = (ms: number) => ms * Math.max(1, SCALE);
