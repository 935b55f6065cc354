import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { DateTime } from '../schema/scalars';
import { AuditResolver } from './access/audit.resolver';
import { KeyResolver } from './access/key.resolver';
import { addCacheKeys } from './cache-keys';
import { CallResolver } from './calls/call.resolver';
import { QuayStateResolver } from './calls/quay-state.resolver';
import { TerminalCallsResolver } from './calls/terminal-calls.resolver';
import { VesselResolver } from './calls/vessel.resolver';
import { ExportResolver } from './exchange/export.resolver';
import { ImportResolver } from './exchange/import.resolver';
import { WebhookResolver } from './exchange/webhook.resolver';
import { guardSchema } from './guard';
import { renameInputFields } from './input-names';
import { EtaHistoryResolver, PunctualityResolver } from './risk/punctuality.resolver';
import { StayRiskResolver } from './risk/stay-risk.resolver';
import { StudyCaseResolver, StudyResolver } from './risk/study.resolver';
import { AssignmentResolver } from './schedules/assignment.resolver';
import { ComparisonResolver } from './schedules/comparison.resolver';
import { HandEditResolver } from './schedules/hand-edit.resolver';
import { LineUpResolver } from './schedules/line-up.resolver';
import { PlanCheckResolver } from './schedules/plan-check.resolver';
import { PublicationResolver } from './schedules/publication.resolver';
import { ScheduleFiguresResolver } from './schedules/schedule-figures.resolver';
import { ScheduleResolver } from './schedules/schedule.resolver';
import { StandingResolver } from './schedules/standing.resolver';
import { TerminalPlanResolver } from './schedules/terminal-plan.resolver';
import { RunFieldsResolver } from './solves/run-fields.resolver';
import { RunResolver } from './solves/run.resolver';
import { TerminalHistoryResolver } from './solves/terminal-history.resolver';
import { WhatIfResolver } from './solves/what-if.resolver';
import { BerthFieldsResolver, BerthResolver } from './terminals/berth.resolver';
import { ChangeResolver } from './terminals/change.resolver';
import { CraneResolver } from './terminals/crane.resolver';
import { DOWNTIME_RESOLVERS } from './terminals/downtime.resolver';
import { MovementBanResolver } from './terminals/movement-ban.resolver';
import { ProblemResolver } from './terminals/problem.resolver';
import { ProfileResolver } from './terminals/profile.resolver';
import { TerminalResolver } from './terminals/terminal.resolver';
import { TideCycleResolver } from './terminals/tide-cycle.resolver';
import { TideResolver } from './terminals/tide.resolver';

const RESOLVERS = [
  TerminalResolver,
  ProblemResolver,
  BerthResolver,
  BerthFieldsResolver,
  CraneResolver,
  MovementBanResolver,
  ...DOWNTIME_RESOLVERS,
  ProfileResolver,
  VesselResolver,
  CallResolver,
  QuayStateResolver,
  TerminalCallsResolver,
  TideResolver,
  TideCycleResolver,
  ChangeResolver,
  RunResolver,
  RunFieldsResolver,
  ScheduleResolver,
  ScheduleFiguresResolver,
  StandingResolver,
  HandEditResolver,
  WhatIfResolver,
  LineUpResolver,
  AssignmentResolver,
  PublicationResolver,
  ComparisonResolver,
  PlanCheckResolver,
  StudyResolver,
  StudyCaseResolver,
  TerminalHistoryResolver,
  TerminalPlanResolver,
  StayRiskResolver,
  PunctualityResolver,
  EtaHistoryResolver,
  KeyResolver,
  AuditResolver,
  ImportResolver,
  ExportResolver,
  WebhookResolver,
] as const;

function noTopics(): never {
  throw new Error('Subscriptions follow the database through their own `subscribe`.');
}

/** type-graphql demands one, even when no subscription uses its topics. */
const pubSub: PubSub = { publish: noTopics, subscribe: noTopics };

/** type-graphql has no way to describe these. */
const ROOT_DESCRIPTIONS = {
  Query: 'Reads. Lengths are metres, costs are per hour, and a span is `[from, to)`.',
  Mutation: 'Changes. Each is made whole or not at all, and is kept in the audit trail.',
  Subscription: 'Streams, over graphql-ws or graphql-sse.',
};

export function buildApiSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: RESOLVERS,
    scalarsMap: [{ type: Date, scalar: DateTime }],
    pubSub,
  });
  for (const [name, description] of Object.entries(ROOT_DESCRIPTIONS)) {
    schema.getType(name)!.description = description;
  }
  renameInputFields(schema);
  addCacheKeys(schema);
  return guardSchema(schema);
}
