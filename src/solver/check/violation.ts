/**
 * How the checker reports a broken rule: which rule, the calls involved, and a sentence with the
 * numbers.
 */

/** The rules of docs/model.md, then what a plan must keep, then what it may misstate. */
export const PLAN_RULES = [
  'ARRIVAL',
  'PROFILE',
  'WORKLOAD',
  'TIDE',
  'DEPARTURE',
  'BERTH',
  'CRANES',
  'REACH',
  'MOVEMENT',
  'PIN',
  'ALONGSIDE',
  'CALLS',
  'TIMES',
  'COST',
  'BOUND',
] as const;
export type PlanRule = (typeof PLAN_RULES)[number];

export interface Violation {
  rule: PlanRule;
  /** References of the calls involved; empty when the fault is the whole plan's. */
  calls: string[];
  message: string;
}

/** Records that one call breaks a rule. The message reads on from the call's reference. */
export type Report = (rule: PlanRule, message: string) => void;

/** A number for a message, without floating-point dust. */
export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}
