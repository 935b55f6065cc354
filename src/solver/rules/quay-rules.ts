/**
 * Which of a real quay's rules a problem uses that a column of berth, start and listed profile cannot
 * express. A problem with any of them is searched over places, by `search/quay`.
 */
import type { Problem } from '../problem';
import { isFlexible } from './cranes';

/** A problem or, without `calls`, a terminal with any calls that it may get. */
export type Ruled = Pick<Problem, 'terminal'> & Partial<Pick<Problem, 'calls'>>;

/** Each rule with the path of its first use, and its name for a message. */
export function quayRulesIn({ terminal, calls }: Ruled): { path: string; name: string }[] {
  const continuous = terminal.berths.findIndex((berth) => berth.continuous);
  const reach = terminal.cranes.findIndex((crane) => crane.reach);
  const rules = [
    (calls?.some((call) => isFlexible(call, terminal)) ?? terminal.craneUse === 'flexible') && {
      path: 'craneUse',
      name: 'flexible cranes',
    },
    continuous >= 0 && { path: `berths[${continuous}].continuous`, name: 'continuous berths' },
    reach >= 0 && { path: `cranes[${reach}].reach`, name: 'crane reach' },
    Boolean(terminal.movementLimits?.length) && {
      path: 'movementLimits',
      name: 'limits on movements',
    },
  ];
  return rules.flatMap((rule) => (rule ? { ...rule, path: `terminal.${rule.path}` } : []));
}
