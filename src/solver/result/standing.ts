import type { Search } from '../search/search';

/** How good the incumbent is, in a planner's terms: without the penalties. */
export interface Standing {
  optimal: boolean;
  served: number;
  cost: number;
  lowerBound: number;
  gap: number;
}

export function standingOf({
  incumbent,
  leftOut,
  calls,
  ranksExactly,
  costFloor,
}: Search): Standing {
  const { cost, objective, precision } = incumbent;
  const ranked = leftOut.length === 0 || (ranksExactly && precision.resolves(objective, cost));
  const optimal = incumbent.isProved && ranked;
  const penalties = leftOut.reduce((sum, { penalty }) => sum + penalty, 0);
  const proved = incumbent.bound - penalties - (ranked ? 0 : 2 * precision.noise(objective));
  const floor = costFloor && leftOut.length <= costFloor.leftOut ? costFloor.cost : 0;
  const lowerBound = optimal ? cost : Math.min(cost, Math.max(0, proved, floor));
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  return { optimal, served: calls.length - leftOut.length, cost, lowerBound, gap };
}
