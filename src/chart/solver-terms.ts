/** What the dashboard takes from the solver, which it may reach only through the chart. */
export { proofScope } from '../solver/result/proof-scope';
export { DEFAULT_LIMIT_MINUTES } from '../solver/rules/movements';
export { DEFAULT_STEP } from '../solver/rules/places';
export { DEFAULT_GRACE_MINUTES, LATEST_HOURS } from '../solver/rules/punctuality';
