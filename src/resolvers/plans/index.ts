import { AssignmentResolver } from './assignment.resolver';
import { ComparisonResolver } from './comparison.resolver';
import { PlanCheckResolver } from './plan-check.resolver';
import { PublicationResolver } from './publication.resolver';
import { RunFieldsResolver } from './run-fields.resolver';
import { RunResolver } from './run.resolver';
import { ScheduleFiguresResolver } from './schedule-figures.resolver';
import { ScheduleResolver } from './schedule.resolver';
import { StudyCaseResolver, StudyResolver } from './study.resolver';
import { TerminalHistoryResolver } from './terminal-history.resolver';
import { TerminalPlanResolver } from './terminal-plan.resolver';

export const planResolvers = [
  RunResolver,
  RunFieldsResolver,
  ScheduleResolver,
  ScheduleFiguresResolver,
  AssignmentResolver,
  PublicationResolver,
  ComparisonResolver,
  PlanCheckResolver,
  StudyResolver,
  StudyCaseResolver,
  TerminalHistoryResolver,
  TerminalPlanResolver,
] as const;
