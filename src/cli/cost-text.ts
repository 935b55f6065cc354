import { formatAmount } from './terminal-text';

/** `Cost 900, of which 200 is for changes`: a plan's cost, with the parts that are not waiting or delay. */
export function costText(costs: { cost: number; changeCost: number; placeCost?: number }): string {
  const { cost, changeCost, placeCost = 0 } = costs;
  const parts = [
    ...(changeCost > 0 ? [`${formatAmount(changeCost)} is for changes`] : []),
    ...(placeCost > 0
      ? [`${formatAmount(placeCost)} is for lying away from preferred places`]
      : []),
  ];
  return `Cost ${formatAmount(cost)}${parts.length > 0 ? `, of which ${parts.join(' and ')}` : ''}`;
}
