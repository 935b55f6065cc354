import { registerEnumType } from 'type-graphql';
import type { PlanRule as CheckedRule } from '../solver/check/violation';
import type { CraneUse, Repeats as Period } from '../solver/problem';
import type { Preference } from '../solver/risk/recommendation';

/** Registers an enum whose values are their own names, as the database stores them. */
function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): Record<Value, Value> {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(
    entries.map(([value, text]) => [value, { description: text }]),
  );
  registerEnumType(members, { name, description, valuesConfig });
  return members as Record<Value, Value>;
}

/** As `describedEnum`, for values that a problem file spells in lower case. Resolvers use that spelling. */
function problemEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): Record<string, Value> {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([value]) => [value.toUpperCase(), value]));
  const valuesConfig = Object.fromEntries(
    entries.map(([value, text]) => [value.toUpperCase(), { description: text }]),
  );
  registerEnumType(members, { name, description, valuesConfig });
  return members as Record<string, Value>;
}

export const CraneMode = problemEnum<CraneUse>('CraneMode', 'Which crane counts a call may have.', {
  profiles: 'Those of its own profiles, or else of the catalogue’s and the generated ones.',
  flexible:
    'Any count within its range in each slot, and fewer while cranes are out. Its own or pinned profiles still bind.',
});
export type CraneMode = CraneUse;

export const Repeats = problemEnum<Period>(
  'Repeats',
  'How often a span comes again, at the same times on the terminal’s clock.',
  { daily: 'Every day.', weekly: 'Every seven days.' },
);
export type Repeats = Period;

export const RateModel = describedEnum('RateModel', 'How the uncertain crane rate is planned.', {
  DETERMINISTIC: 'At its mean.',
  STOCHASTIC: 'To keep the confidence if the rate is normal.',
  ROBUST: 'To keep the confidence under any distribution with the stated mean and deviation.',
  UNIMODAL: 'To keep the confidence under any single-peaked distribution of that kind.',
});
export type RateModel = keyof typeof RateModel;

export const SolveMethod = describedEnum('SolveMethod', 'How a schedule is searched for.', {
  AUTO: 'The best method that there is.',
  PAPER: 'Rolling horizon, column generation, then the last master as an integer program.',
  MIP: 'The compact model, solved directly by HiGHS.',
  FCFS: 'First come, first served.',
});
export type SolveMethod = keyof typeof SolveMethod;

export const Objective = describedEnum('Objective', 'What a solve minimises.', {
  PLANNED: 'The cost if all goes to plan.',
  EXPECTED: 'The mean cost over simulated weeks, with crane rates and arrivals drawn at random.',
  TAIL: 'The mean cost over the worst 5% of those weeks.',
});
export type Objective = keyof typeof Objective;

export const CallOrder = describedEnum(
  'CallOrder',
  'What calls are listed by. Calls that lack the value come last in either direction, and equal ones go by ETA.',
  {
    ETA: 'By ETA.',
    ETD: 'By ETD.',
    VESSEL: 'By the vessel’s name.',
    REFERENCE: 'By reference.',
    CARRIER: 'By carrier.',
    STATUS: 'Expected, berthed, departed, and then cancelled.',
    WORKLOAD: 'By workload.',
    LENGTH: 'By the vessel’s length.',
    ARRIVAL_DRAFT: 'By arrival draft.',
    PLANNED_BERTH: 'By its berth in `scheduleId`, along the quay, and then by its berthing there.',
    PLANNED_BERTHING: 'By its berthing in `scheduleId`.',
  },
);

export const PricingMethod = describedEnum('PricingMethod', 'How `PAPER` finds new columns.', {
  ENUMERATION: 'By trying every berth, time and profile.',
  MIP: 'By solving the pricing subproblem with HiGHS.',
});
export type PricingMethod = keyof typeof PricingMethod;

export const SolvePhase = describedEnum('SolvePhase', 'What the solver is doing.', {
  START: 'Building a first schedule.',
  COLUMN_GENERATION: 'Solving the master LP, which gives the lower bound.',
  INTEGER: 'Looking for better schedules and for a proof.',
  SIMULATION: 'Lowering the simulated cost, for the objectives EXPECTED and TAIL.',
  DONE: 'Finished.',
});
export type SolvePhase = keyof typeof SolvePhase;

export const RunState = describedEnum('RunState', 'How far a run has come.', {
  QUEUED: 'Waiting for a worker.',
  RUNNING: 'Being solved.',
  SUCCEEDED: 'Finished, with a schedule.',
  FAILED: 'Finished, for the reason in `failureReason`.',
  CANCELLED: 'Stopped on request, with the best schedule so far if there was one.',
});
export type RunState = keyof typeof RunState;

export const RunKind = describedEnum('RunKind', 'What a run and its schedule are for.', {
  PLAN: 'A plan of the stored data.',
  REPLAN: 'A plan of the stored data from a given moment on.',
  WHAT_IF: 'A plan of data with overrides. It cannot be published.',
  STUDY: 'One case of a study. It cannot be published.',
});
export type RunKind = keyof typeof RunKind;

export const ScheduleStatus = describedEnum('ScheduleStatus', 'What is known of a schedule.', {
  OPTIMAL: 'Proved: no schedule serves more calls, and none that serves as many costs less.',
  FEASIBLE: 'It obeys every rule, and a better one has not been ruled out.',
});
export type ScheduleStatus = keyof typeof ScheduleStatus;

export const WaitCause = describedEnum('WaitCause', 'What a vessel waits for.', {
  TIDE: 'Enough water in the channel.',
  BERTH: 'A berth that fits it.',
  CRANES: 'Enough cranes.',
  PLAN: 'Nothing stands in the way: a pin, a promise or the slot grid sets the time.',
  BAN: 'The end of a ban on movements.',
  MOVEMENTS: 'Its turn under a limit on movements.',
});
export type WaitCause = keyof typeof WaitCause;

export const WaitPlace = describedEnum('WaitPlace', 'Where a vessel waits.', {
  ANCHORAGE: 'Before berthing.',
  BERTH: 'At its berth.',
});
export type WaitPlace = keyof typeof WaitPlace;

export const PricedResource = describedEnum('PricedResource', 'What a dual price is for.', {
  BERTH: 'One of a group of equal berths.',
  CRANES: 'One quay crane.',
  QUAY: '100 m of a continuous berth.',
  MOVEMENTS: 'One more movement under every limit.',
});
export type PricedResource = keyof typeof PricedResource;

export const PlanRule = describedEnum<CheckedRule>('PlanRule', 'A rule that a plan can break.', {
  ARRIVAL: 'Berthing is on a slot boundary, and not before the ETA or the start of planning.',
  PROFILE: 'The crane profile is one that the call has.',
  WORKLOAD: 'The profile covers the workload at the planned rate.',
  TIDE: 'The channel is deep enough at berthing and at departure.',
  DEPARTURE: 'The vessel leaves within the horizon, and by its latest departure.',
  BERTH: 'The berth fits, is open, and holds one vessel at a time on any stretch.',
  CRANES: 'No more cranes work than are in service.',
  REACH: 'The cranes at work can reach their vessels without crossing.',
  MOVEMENT: 'No vessel moves during a ban, and no more move than a limit allows.',
  PIN: 'A pin is kept.',
  ALONGSIDE: 'A vessel alongside stays where it is.',
  CALLS: 'Each call is known, and is planned once.',
  TIMES: 'The stated times are those that follow from the rules.',
  COST: 'The stated costs add up.',
  BOUND: 'The lower bound does not exceed the cost.',
});
export type PlanRule = keyof typeof PlanRule;

export const DriftSubject = describedEnum('DriftSubject', 'What changed under a schedule.', {
  TERMINAL:
    'The terminal’s own figures, its catalogue of profiles, or its bans and limits on movements.',
  TIDE: 'The tide within the horizon.',
  BERTH: 'A berth, or its closures within the horizon.',
  CRANE: 'A crane, or its outages within the horizon.',
  CALL: 'A call or its vessel.',
  TIME: 'The present, which has passed the schedule’s end.',
});
export type DriftSubject = keyof typeof DriftSubject;

export const DriftAction = describedEnum('DriftAction', 'How it changed under a schedule.', {
  ADDED: 'It is new or, for a call that the schedule lacks, now due.',
  CHANGED: 'Some of its fields differ.',
  REMOVED: 'It was removed or, for a call, cancelled.',
});
export type DriftAction = keyof typeof DriftAction;

export const AttentionKind = describedEnum('AttentionKind', 'Why a planner should look.', {
  BROKEN_PIN: 'A pin can no longer hold, and a re-plan would be refused for it.',
  PLAN_INVALID: 'The published plan breaks a rule under the data as it is now.',
  PLAN_EXPIRED: 'The published plan’s time has passed.',
  DOUBTFUL_RECORD: 'A record cannot be right, or contradicts another.',
  ASSUMED_DEPARTED: 'A vessel has no recorded departure, but other records show that it has gone.',
  ASSUMED_PLACE: 'A vessel lies at a continuous berth, and its position or length is not recorded.',
  OVERDUE_DEPARTURE: 'A vessel should have left, and nothing shows that it has.',
  OVERDUE_ARRIVAL: 'A vessel should have berthed, and nothing shows that it has.',
  LEFT_OUT: 'The published plan does not serve a call that is still expected.',
  OLD_REPORT: 'The work left on a vessel has not been reported for six hours.',
  MISSING_DRAFT: 'The terminal has a depth, and calls have no draft to hold against it.',
  MISSING_LENGTH: 'A vessel has no length, and a continuous berth or a rule on movements needs it.',
  DOUBTFUL_TIDE: 'The readings that a plan would go by are not like a tide.',
  TIDE_RUNNING_OUT: 'The tide readings end within a week, or before a deep vessel is due out.',
  PLAN_STALE: 'The data has changed since the published plan, or it lacks a call that is due.',
});
export type AttentionKind = keyof typeof AttentionKind;

export const WorkBasis = describedEnum('WorkBasis', 'How the work left on a vessel is known.', {
  REPORT: 'It was reported for this very time.',
  PLAN: 'It is estimated from the cranes and the rate of the plan in force.',
  MEAN_RATE: 'It is estimated from the mean rate and the call’s usual cranes, for want of a plan.',
});
export type WorkBasis = keyof typeof WorkBasis;

export const MoveKind = describedEnum('MoveKind', 'How a call differs between two schedules.', {
  ADDED: 'Only the second schedule serves it.',
  DROPPED: 'Only the first schedule serves it.',
  MOVED: 'Its berth, its position or its berthing time differs.',
  CHANGED: 'It berths as before, with other cranes, another departure or another cost.',
});
export type MoveKind = keyof typeof MoveKind;

export const RateDistribution = describedEnum(
  'RateDistribution',
  'What a simulation draws crane rates from. Each has the stated mean and deviation.',
  {
    NORMAL: 'The bell curve.',
    LOGNORMAL: 'Skewed towards fast days, and never zero.',
    UNIFORM: 'Flat, within √3 deviations of the mean.',
    TWO_POINT: 'A low and a high value, the low one with probability 1 − confidence.',
  },
);
export type RateDistribution = keyof typeof RateDistribution;

export const StudyKind = describedEnum('StudyKind', 'What a study varies.', {
  WORKLOAD: 'Every workload, by a factor, under each model.',
  MODELS: 'The rate model.',
  CONFIDENCE: 'The confidence, to set planned cost against simulated cost.',
  OBJECTIVES:
    'The paper’s three rate models, and the objectives EXPECTED and TAIL, to recommend one of the five.',
});
export type StudyKind = keyof typeof StudyKind;

export const RiskPreference = problemEnum<Preference>(
  'RiskPreference',
  'Which cost a planner would rather have low.',
  { expected: 'The mean cost.', tail: 'The mean cost over the worst 5% of weeks.' },
);
export type RiskPreference = Preference;
