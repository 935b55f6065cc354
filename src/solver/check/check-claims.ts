/**
 * Checks what a plan says about itself. A schedule states times, costs and a bound, and each must
 * agree with what follows from its choices.
 */
import type { Setting } from './setting';
import { figure, type Report, type Violation } from './violation';
import { departureIsChoice, type Visit } from './visit';

/** Sums of money that a plan may state about itself. */
export interface StatedTotals {
  cost?: number;
  changeCost?: number;
  placeCost?: number;
  lowerBound?: number;
}

const TIMES = [
  ['handlingStart', 'handling starts'],
  ['handlingEnd', 'handling ends'],
  ['departure', 'it departs'],
] as const;

const COSTS = [
  ['cost', 'cost'],
  ['changeCost', 'change cost'],
  ['placeCost', 'place cost'],
] as const;

/** Room for a cost rounded to cents, and for the order in which a large sum was added up. */
function exceeds(one: number, other: number): boolean {
  return !(one - other <= 0.0051 + 1e-9 * Math.abs(other));
}

function differs(stated: number | undefined, actual: number): stated is number {
  return stated !== undefined && (exceeds(stated, actual) || exceeds(actual, stated));
}

/** The times and costs that an assignment states must be the ones that follow from its choices. */
export function checkClaims(setting: Setting, visit: Visit, report: Report): void {
  const { clock } = setting;
  for (const [field, event] of TIMES) {
    const stated = visit.stated[field];
    if (stated === undefined || (field === 'departure' && visit.stranded)) continue;
    if (Date.parse(stated) === visit[field]) continue;
    const when =
      field === 'departure' && departureIsChoice(setting)
        ? `at ${clock.say(visit.departure)} or at a later boundary of the horizon that the tide and the bans allow`
        : `at ${clock.say(visit[field])}`;
    report(
      'TIMES',
      `states that ${event} at ${clock.say(Date.parse(stated))}, but by the rules ${event} ${when}.`,
    );
  }
  for (const [field, name] of COSTS) {
    const stated = visit.stated[field];
    if (differs(stated, visit[field])) {
      report(
        'COST',
        `states a ${name} of ${figure(stated)}, but it comes to ${figure(visit[field])}.`,
      );
    }
  }
}

export function checkTotals(
  stated: StatedTotals,
  actual: { cost: number; changeCost: number; placeCost: number },
): Violation[] {
  const violations: Violation[] = [];
  for (const [field, name] of COSTS) {
    const total = stated[field];
    if (differs(total, actual[field])) {
      const message = `The plan states a ${name} of ${figure(total)}, but its calls add up to ${figure(actual[field])}.`;
      violations.push({ rule: 'COST', calls: [], message });
    }
  }
  if (stated.lowerBound !== undefined && exceeds(stated.lowerBound, actual.cost)) {
    const message = `The plan states a lower bound of ${figure(stated.lowerBound)}, above its own cost of ${figure(actual.cost)}.`;
    violations.push({ rule: 'BOUND', calls: [], message });
  }
  return violations;
}
