import { BerthResolver } from './berth.resolver';
import { CallResolver } from './call.resolver';
import { ChangeResolver } from './change.resolver';
import { CraneResolver } from './crane.resolver';
import { ProblemResolver } from './problem.resolver';
import { ProfileResolver } from './profile.resolver';
import { TerminalResolver } from './terminal.resolver';
import { TerminalCallsResolver } from './terminal-calls.resolver';
import { TideResolver } from './tide.resolver';
import { TideCycleResolver } from './tide-cycle.resolver';
import { VesselResolver } from './vessel.resolver';

export const dataResolvers = [
  TerminalResolver,
  ProblemResolver,
  BerthResolver,
  CraneResolver,
  ProfileResolver,
  VesselResolver,
  CallResolver,
  TerminalCallsResolver,
  TideResolver,
  TideCycleResolver,
  ChangeResolver,
] as const;
