import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { z } from 'zod';
import type * as Row from '../../db/client';
import { parseInput } from '../../formats/problem';
import { runSimulation } from '../../jobs/risk/simulator';
import { distributionName } from '../../planning/risk/distribution-names';
import { simulationTask } from '../../planning/risk/simulation';
import { assertRange } from '../../planning/schedules/assignment-filter';
import {
  simulatedResultOf,
  type Solved,
  stayOf,
  type StoredAssignment,
} from '../../planning/schedules/stored-schedule';
import { Allow } from '../../schema/access';
import { Simulates } from '../../schema/on-thread';
import { SimulatedResult } from '../../schema/risk/simulated-result.type';
import { Simulation, SimulationArgs } from '../../schema/risk/simulation.type';
import { CostBreakdown } from '../../schema/schedules/assignment.type';
import { PriceEstimate, Schedule } from '../../schema/schedules/schedule.type';
import {
  BerthOccupancy,
  CraneUse,
  OccupancyArgs,
  RangeArgs,
} from '../../schema/schedules/usage.type';
import { splitCost, sumSplits } from '../../solver/explain/cost-split';
import { berthOccupancy, craneUse, type UsageRange } from '../../solver/explain/usage';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { loadAssignments, loadSolved } from './loads';
import { breakdownView, simulationView } from './views';

function loadPlan(context: Context, schedule: Row.Schedule): Promise<[Solved, StoredAssignment[]]> {
  return Promise.all([loadSolved(context, schedule), loadAssignments(context, schedule.id)]);
}

function usageRange(range: RangeArgs): UsageRange {
  assertRange(range);
  return { from: range.from?.toJSON(), to: range.to?.toJSON() };
}

/** Figures that cover a whole schedule, and so are closed to a carrier's key. */
@Resolver(() => Schedule)
export class ScheduleFiguresResolver {
  @Allow('VIEWER')
  @FieldResolver(() => CostBreakdown, {
    description: 'Its waiting, delay and cost, split by cause.',
  })
  async breakdown(@Root() { id }: Row.Schedule, @Ctx() context: Context): Promise<CostBreakdown> {
    const stays = await loadAssignments(context, id);
    return breakdownView(sumSplits(stays.map((stay) => splitCost(stay.call, stayOf(stay)))));
  }

  @Allow('VIEWER')
  @FieldResolver(() => [PriceEstimate], {
    description:
      'Which hours of which resource are dear: estimates, from dual prices. Empty if the solve ended before it had any.',
  })
  priceEstimates(@Root() { prices }: Row.Schedule): unknown {
    return prices;
  }

  @Allow('VIEWER')
  @FieldResolver(() => [BerthOccupancy], {
    complexity: COST.bulky,
    description: 'How full each berth is, over time.',
  })
  async berthOccupancy(
    @Root() schedule: Row.Schedule,
    @Ctx() context: Context,
    @Args(() => OccupancyArgs) args: OccupancyArgs,
  ): Promise<BerthOccupancy[]> {
    const stepMinutes = parseInput(z.int().min(1), args.stepMinutes, 'stepMinutes');
    const range = { ...usageRange(args), stepMinutes };
    const [{ problem }, stays] = await loadPlan(context, schedule);
    return berthOccupancy(
      problem,
      stays.map((stay) => stayOf(stay)),
      range,
    );
  }

  @Allow('VIEWER')
  @FieldResolver(() => [CraneUse], {
    complexity: COST.bulky,
    description: 'Cranes at work against cranes in service, over time.',
  })
  async craneUse(
    @Root() schedule: Row.Schedule,
    @Ctx() context: Context,
    @Args(() => RangeArgs) args: RangeArgs,
  ): Promise<CraneUse[]> {
    const range = usageRange(args);
    const [{ problem }, stays] = await loadPlan(context, schedule);
    return craneUse(
      problem,
      stays.map((stay) => stayOf(stay)),
      range,
    );
  }

  @Allow('VIEWER')
  @FieldResolver(() => SimulatedResult, {
    nullable: true,
    description:
      'The quality of a schedule for the objective EXPECTED or TAIL. Null under PLANNED, and if its solve was ended before it could report.',
  })
  simulated(@Root() schedule: Row.Schedule): SimulatedResult | null {
    const result = simulatedResultOf(schedule);
    return result && { ...result, distribution: distributionName(result.distribution) };
  }

  @Allow('VIEWER')
  @Simulates()
  @FieldResolver(() => Simulation, {
    complexity: COST.computed,
    description:
      'How it fares under random crane rates and arrivals. The same arguments give the same answer.',
  })
  async simulation(
    @Root() schedule: Row.Schedule,
    @Ctx() context: Context,
    @Args(() => SimulationArgs) draws: SimulationArgs,
  ): Promise<Simulation> {
    const [solved, stays] = await loadPlan(context, schedule);
    return simulationView(
      await runSimulation(simulationTask(solved, stays, draws, schedule.confidence)),
    );
  }
}
