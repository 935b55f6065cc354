// Stores the example that is under way, by the steps of a real terminal: plan, publish, record.
import type { Terminal, Transaction } from '../../db/client';
import { NEWS, SETTINGS, underWayExample } from '../../formats/examples/under-way';
import type { Call, Problem } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import type { Assignment } from '../../solver/schedule';
import type { Caller } from '../access/caller';
import { upsertCalls } from '../calls/upsert-calls';
import { importProblem } from '../exchange/import-problem';
import { publishSchedule } from '../publishing/publish';
import { createRun } from '../runs/enqueue-run';
import { finishRun } from '../runs/finish-run';
import type { RunLimits } from '../runs/run-state';
import { prepareRun } from '../solves/start-solve';
import { updateTerminal } from '../terminals/terminals';

const NAME = 'Saltmere';
/** In the name, since that is on every page, print and download. */
const DISCLAIMER = '(example, made-up tide)';

export async function loadUnderWay(
  tx: Transaction,
  caller: Caller,
  limits: RunLimits,
  now = new Date(),
): Promise<Terminal> {
  const present = Math.floor(+now / HOUR) * HOUR;
  const { problem, voyages } = underWayExample(await freeName(tx), present);
  const { id } = await importProblem(tx, caller, problem);
  // It goes on like a terminal that was typed in, and is not tied to a file's period.
  await tx.terminal.update({ where: { id }, data: { horizonStart: null, horizonEnd: null } });
  await updateTerminal(tx, caller, { id }, SETTINGS);
  await upsertCalls(
    tx,
    caller,
    id,
    [...voyages].map(([reference, voyageNumber]) => ({ reference, voyageNumber })),
  );
  const stays = await publishFirstPlan(tx, caller, limits, id);
  await upsertCalls(tx, caller, id, newsOf(problem, stays, now));
  return tx.terminal.findUniqueOrThrow({ where: { id } });
}

/** Further copies are numbered, so that a list of terminals tells them apart. */
async function freeName(tx: Transaction): Promise<string> {
  const rows = await tx.terminal.findMany({ where: { name: { startsWith: NAME } } });
  for (let copy = 1; ; copy++) {
    const name = [NAME, ...(copy > 1 ? [copy] : []), DISCLAIMER].join(' ');
    if (!rows.some((row) => row.name === name)) return name;
  }
}

/**
 * First come, first served needs no search and is optimal for these calls. So the plan is made
 * here, and is in force when the terminal appears, with or without a worker.
 */
async function publishFirstPlan(
  tx: Transaction,
  caller: Caller,
  limits: RunLimits,
  terminalId: string,
): Promise<Assignment[]> {
  const { solve } = await import('../../solver/solve.js');
  const request = await prepareRun(tx, limits, { terminalId, method: 'FCFS' });
  const run = await createRun(tx, request);
  const schedule = await solve(request.problem, request.options);
  await finishRun(tx, run, { state: 'SUCCEEDED', schedule, elapsedSeconds: schedule.solveSeconds });
  const { id } = await tx.schedule.findUniqueOrThrow({ where: { runId: run.id } });
  const note = 'An example. Its ships, carriers and tide are made up.';
  await publishSchedule(tx, caller, { scheduleId: id, note });
  return schedule.assignments;
}

/** The changes to calls by now: all went as planned, but for the example's news. */
function newsOf({ calls }: Problem, stays: Assignment[], now: Date): object[] {
  const { late, report } = NEWS;
  const changesTo = ({ vessel, eta, etd }: Call, stay: Assignment): object => {
    const later = (time: string): Date => new Date(Date.parse(time) + late.hours * HOUR);
    if (vessel.name === late.vessel) return { eta: later(eta), etd: later(etd) };
    if (Date.parse(stay.berthing) > +now) return {};
    return {
      actualBerth: stay.berth,
      actualPosition: stay.position,
      actualBerthing: stay.berthing,
      ...(Date.parse(stay.departure) <= +now && {
        actualDeparture: stay.departure,
        actualCraneHours: stay.cranes.reduce((sum, count) => sum + count, 0),
      }),
      ...(vessel.name === report.vessel && {
        workRemaining: report.workRemaining,
        workReportedAt: now,
      }),
    };
  };
  return calls.map((call) => {
    const stay = stays.find((each) => each.call === call.reference)!;
    return { reference: call.reference, ...changesTo(call, stay) };
  });
}
