import {
  Arg,
  Ctx,
  FieldResolver,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
} from 'type-graphql';
import type * as Row from '../../db/client';
import { followStudy } from '../../jobs/events/follow-study';
import { mustSee, visible } from '../../planning/access/caller';
import type { JudgedSimulation } from '../../planning/risk/known-risks';
import { recommendCase } from '../../planning/risk/recommendation';
import { cancelStudy, startStudy, type StudyWithCases } from '../../planning/risk/studies';
import type { RunSummary } from '../../planning/runs/run-state';
import { Allow } from '../../schema/access';
import { RiskPreference } from '../../schema/enums';
import { Simulation } from '../../schema/risk/simulation.type';
import { Recommendation, StartStudyInput, Study, StudyCase } from '../../schema/risk/study.type';
import { SolveRun } from '../../schema/solves/solve-run.type';
import { type Context, transact } from '../context';
import { rethrowUnderInput } from '../errors';
import { loadMany } from '../loaders';
import { loadRun } from '../schedules/loads';
import { simulationView } from '../schedules/views';

type StudyRoot = Row.Study & Partial<StudyWithCases>;

const STUDY_ID = { description: 'The study.' };

async function follow(
  context: Context,
  { id }: { id: string },
): Promise<AsyncIterableIterator<StudyWithCases>> {
  const study = await context.db.study.findUnique({ where: { id } });
  return followStudy(context, mustSee(context.caller, study, 'study', id));
}

async function casesOf(context: Context, { id, cases }: StudyRoot): Promise<Row.StudyCase[]> {
  const find = (ids: string[]): Promise<Row.StudyCase[]> =>
    context.db.studyCase.findMany({
      where: { studyId: { in: ids } },
      orderBy: { position: 'asc' },
    });
  return cases ?? loadMany(context, 'study cases', id, find, (row) => row.studyId);
}

@Resolver(() => Study)
export class StudyResolver {
  @Allow('VIEWER')
  @Query(() => Study, {
    nullable: true,
    description: 'One study, or null if the key has none with this id.',
  })
  async study(
    @Ctx() { db, caller }: Context,
    @Arg('id', () => ID, STUDY_ID) id: string,
  ): Promise<Row.Study | null> {
    return visible(caller, await db.study.findUnique({ where: { id } }));
  }

  @Allow('PLANNER')
  @Mutation(() => Study, {
    description:
      'Queues a family of solves, behind any that a planner waits for. It returns at once.',
  })
  startStudy(
    @Ctx() { db, limits, caller }: Context,
    @Arg('input', () => StartStudyInput, { description: 'What to study.' }) input: StartStudyInput,
  ): Promise<Row.Study> {
    return db.$transaction((tx) => startStudy(tx, limits, caller, input)).catch(rethrowUnderInput);
  }

  @Allow('PLANNER')
  @Mutation(() => Study, { description: 'Stops a study’s solves. What they have found is kept.' })
  cancelStudy(
    @Ctx() context: Context,
    @Arg('id', () => ID, STUDY_ID) id: string,
  ): Promise<Row.Study> {
    return transact(context, cancelStudy, id);
  }

  @Allow('VIEWER')
  @Subscription(() => Study, {
    description:
      'A study: at once, then whenever one of its cases moves on. It ends when all are done.',
    subscribe: ({ context, args }) => follow(context as Context, args as { id: string }),
  })
  studyProgress(
    @Arg('id', () => ID, STUDY_ID) _id: string,
    @Root() study: StudyWithCases,
  ): StudyWithCases {
    return study;
  }

  @FieldResolver(() => [StudyCase], { description: 'Its solves, in order.' })
  cases(@Root() study: StudyRoot, @Ctx() context: Context): Promise<Row.StudyCase[]> {
    return casesOf(context, study);
  }

  @FieldResolver(() => Int, { description: 'The number of cases.' })
  async total(@Root() study: StudyRoot, @Ctx() context: Context): Promise<number> {
    return (await casesOf(context, study)).length;
  }

  @FieldResolver(() => Int, { description: 'The number of cases that are done.' })
  async completed(@Root() study: StudyRoot, @Ctx() context: Context): Promise<number> {
    return (await casesOf(context, study)).filter(({ done }) => done).length;
  }

  @FieldResolver(() => Boolean, { description: 'Whether every case is done.' })
  async done(@Root() study: StudyRoot, @Ctx() context: Context): Promise<boolean> {
    return (await casesOf(context, study)).every(({ done }) => done);
  }

  @FieldResolver(() => Recommendation, {
    nullable: true,
    description:
      'Which case to choose. Null unless the kind is OBJECTIVES, every case is done, and one has a result.',
  })
  async recommendation(
    @Root() study: StudyRoot,
    @Ctx() context: Context,
    @Arg('prefers', () => RiskPreference, {
      defaultValue: 'expected',
      description: 'What to judge the cases by.',
    })
    prefers: RiskPreference,
  ): Promise<Recommendation | undefined> {
    if (study.kind !== 'OBJECTIVES') return undefined;
    const cases = await casesOf(context, study);
    return cases.every(({ done }) => done) ? recommendCase(cases, prefers) : undefined;
  }
}

@Resolver(() => StudyCase)
export class StudyCaseResolver {
  @FieldResolver(() => SolveRun, {
    nullable: true,
    description:
      'Its run, with the schedule and planned cost. Null if the case could not be started.',
  })
  run(
    @Root() { runId }: Row.StudyCase,
    @Ctx() context: Context,
  ): Promise<RunSummary | null> | null {
    return runId === null ? null : loadRun(context, runId);
  }

  @FieldResolver(() => Simulation, {
    nullable: true,
    description: 'How its schedule fares. Every case of a study meets the same draws.',
  })
  simulation(@Root() { simulation }: Row.StudyCase): Simulation | null {
    return simulation === null ? null : simulationView(simulation as unknown as JudgedSimulation);
  }
}
