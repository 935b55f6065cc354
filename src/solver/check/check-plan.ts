/**
 * The checker. It works out the times and costs that follow from a plan's choices, and tests them
 * against each rule of docs/model.md, whose numbers the comments here use. This folder shares no
 * logic with the search, on purpose: a mistake would have to be made twice to reach a planner.
 */
import type { RateOptions } from '../options';
import type { Problem } from '../problem';
import type { Stay } from '../schedule';
import { berthClashes, checkBerthFit } from './check-berths';
import { checkClaims, checkTotals, type StatedTotals } from './check-claims';
import { craneShortages } from './check-cranes';
import { checkLeftOut } from './check-left-out';
import { checkBans, limitsExceeded } from './check-movements';
import { checkProfile, checkWorkload } from './check-profile';
import { checkAlongside, checkArrival, checkDeparture } from './check-times';
import { type Setting, settingOf } from './setting';
import type { PlanRule, Violation } from './violation';
import { type StatedStay, type Visit, visitOf } from './visit';

/** A whole schedule, or a plan made by hand that holds only the choices. */
export interface Plan extends StatedTotals {
  assignments: StatedStay[];
  /** When given, every call must be either assigned or listed here. */
  unscheduled?: { call: string }[];
}

export interface PlanCheck {
  valid: boolean;
  /** What the assignments cost by the rules, whatever the plan states. Includes the next two. */
  cost: number;
  changeCost: number;
  placeCost: number;
  /** The times and costs that follow from each assignment, in the plan's order. */
  stays: Stay[];
  /** References of the problem's calls that the plan does not serve. */
  leftOut: string[];
  violations: Violation[];
}

const CALL_CHECKS = [
  checkArrival,
  checkAlongside,
  checkProfile,
  checkWorkload,
  checkDeparture,
  checkBans,
  checkBerthFit,
  checkClaims,
];

/** Prices a plan and names every rule that it breaks. */
export function checkPlan(problem: Problem, plan: Plan, options: RateOptions = {}): PlanCheck {
  const setting = settingOf(problem, options);
  const violations: Violation[] = [];
  const fault = (rule: PlanRule, call: string, text: string): void => {
    violations.push({ rule, calls: [call], message: `${call} ${text}` });
  };

  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const served = new Set<string>();
  const visits: Visit[] = [];
  for (const stated of plan.assignments) {
    const call = calls.get(stated.call);
    const unreadable = unreadableTime(stated);
    if (!call) fault('CALLS', stated.call, 'is assigned, but the problem has no such call.');
    else if (served.has(stated.call)) fault('CALLS', stated.call, 'is assigned more than once.');
    else if (unreadable !== undefined)
      fault('TIMES', stated.call, `has "${unreadable}" for a time.`);
    else {
      const visit = visitOf(setting, call, stated);
      for (const check of CALL_CHECKS) {
        check(setting, visit, (rule, text) => fault(rule, stated.call, text));
      }
      visits.push(visit);
      served.add(stated.call);
    }
  }

  const listed = new Set<string>();
  for (const { call } of plan.unscheduled ?? []) {
    if (!calls.has(call)) fault('CALLS', call, 'is left out, but the problem has no such call.');
    else if (served.has(call)) fault('CALLS', call, 'is both assigned and listed as left out.');
    else if (listed.has(call)) fault('CALLS', call, 'is listed as left out more than once.');
    listed.add(call);
  }
  const leftOut = problem.calls.filter(({ reference }) => !served.has(reference));
  for (const { reference } of leftOut) {
    if (plan.unscheduled && !listed.has(reference)) {
      fault('CALLS', reference, 'is neither assigned nor listed as left out.');
    }
  }

  const cost = visits.reduce((sum, visit) => sum + visit.cost, 0);
  const changeCost = visits.reduce((sum, visit) => sum + visit.changeCost, 0);
  const placeCost = visits.reduce((sum, visit) => sum + visit.placeCost, 0);
  const all = violations.concat(
    leftOut.flatMap((call) => checkLeftOut(setting, call, visits)),
    berthClashes(setting, visits),
    craneShortages(setting, visits),
    limitsExceeded(setting, visits),
    checkTotals(plan, { cost, changeCost, placeCost }),
  );
  return {
    valid: all.length === 0,
    cost,
    changeCost,
    placeCost,
    stays: visits.map((visit) => stayOf(setting, visit)),
    leftOut: leftOut.map(({ reference }) => reference),
    violations: all,
  };
}

function unreadableTime(stay: StatedStay): string | undefined {
  return [stay.berthing, stay.handlingStart, stay.handlingEnd, stay.departure].find(
    (time) => time !== undefined && Number.isNaN(Date.parse(time)),
  );
}

function stayOf({ clock }: Setting, visit: Visit): Stay {
  return {
    call: visit.stated.call,
    berth: visit.stated.berth,
    ...(visit.stated.position !== undefined && { position: visit.stated.position }),
    berthing: clock.instant(visit.berthing),
    handlingStart: clock.instant(visit.handlingStart),
    handlingEnd: clock.instant(visit.handlingEnd),
    departure: clock.instant(visit.departure),
    cranes: visit.stated.cranes,
    cost: visit.cost,
    changeCost: visit.changeCost,
    ...(visit.call.preferred && { placeCost: visit.placeCost }),
  };
}
