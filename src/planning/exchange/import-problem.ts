import { v7 as newId } from 'uuid';
import type { Terminal as TerminalRow, Transaction } from '../../db/client';
import { parseProblem, refuseFaults, terminalRule } from '../../formats/problem';
import type { Berth, Crane, Span } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { normalCall } from '../calls/call-rule';
import {
  insertProfiles,
  loadWriteContext,
  type WriteContext,
  writeCalls,
} from '../calls/write-calls';
import { insertRows } from '../storage/bulk';
import { fieldsOf, inUtc, respellInstants, without } from '../storage/fields';
import { callFields } from '../storage/records';
import { terminalFiguresRule } from '../storage/to-problem';
import { berthColumns } from '../terminals/berths';
import { reachRows } from '../terminals/cranes';
import { addTerminal } from '../terminals/terminals';
import { insertTide } from '../tides/tide';
import { admitFile } from './as-recorded';

/** A new terminal with all that a problem file holds. */
export async function importProblem(
  tx: Transaction,
  caller: Caller,
  value: unknown,
): Promise<TerminalRow> {
  const problem = parseProblem(value);
  const ofOneSolve = [
    ...(problem.replan ? ['replan'] : []),
    ...problem.calls.flatMap(({ alongside }, at) =>
      (['cranes', 'handlingStart'] as const)
        .filter((field) => alongside?.[field])
        .map((field) => `calls[${at}].alongside.${field}`),
    ),
  ];
  const message = 'belongs to one solve and cannot be stored; leave it out, then start a re-plan';
  refuseFaults(ofOneSolve.map((path) => ({ path, message })));
  const period = admitFile(problem);

  const { horizon, terminal } = problem;
  const asOf = problem.asOf === undefined ? undefined : new Date(problem.asOf);
  const row = await addTerminal(
    tx,
    caller,
    { ...fieldsOf(terminalFiguresRule, terminal), slotMinutes: horizon.slotMinutes },
    {
      problemName: problem.name,
      problemAsOf: asOf,
      horizonStart: period && new Date(period.start),
      horizonEnd: period && new Date(period.end),
    },
  );
  const { berths, cranes, movementBans } = respellInstants(terminalRule, terminal, inUtc);
  await insertBerths(tx, row.id, berths);
  const context = await loadWriteContext(tx, row);
  await insertCranes(tx, context, cranes);
  await insertRows(tx, 'MovementBan', spanRows({ terminalId: row.id }, movementBans));
  await insertProfiles(tx, context, terminal.profiles ?? []);
  await insertTide(tx, row.id, terminal.tide ?? []);
  const calls = problem.calls.map((call) => {
    // A file gives the work that remains at its start.
    const reported = call.alongside?.workRemaining !== undefined;
    const workReportedAt = reported ? horizon.start : undefined;
    return normalCall({ ...callFields(call), workReportedAt }, context.slotMinutes);
  });
  const etaStatedAt = asOf && asOf < row.createdAt ? asOf : undefined;
  await writeCalls(
    tx,
    context,
    calls.map((call) => ({ id: newId(), call, etaStatedAt })),
    [],
  );
  return row;
}

function spanRows(owner: object, spans: Span[] = []): object[] {
  return spans.map((span) => ({ ...span, ...owner, id: newId() }));
}

async function insertBerths(tx: Transaction, terminalId: string, berths: Berth[]): Promise<void> {
  const ids = berths.map(() => newId());
  await insertRows(
    tx,
    'Berth',
    berths.map((berth, position) => {
      return {
        ...berthColumns(without(berth, 'closures')),
        id: ids[position],
        terminalId,
        position,
      };
    }),
  );
  await insertRows(
    tx,
    'Closure',
    berths.flatMap(({ closures }, at) => spanRows({ berthId: ids[at] }, closures)),
  );
}

async function insertCranes(
  tx: Transaction,
  context: WriteContext,
  cranes: Crane[],
): Promise<void> {
  const { terminalId } = context;
  const ids = cranes.map(() => newId());
  await insertRows(
    tx,
    'Crane',
    cranes.map((crane, position) => {
      return { ...without(crane, 'outages', 'reach'), id: ids[position], terminalId, position };
    }),
  );
  await insertRows(
    tx,
    'Outage',
    cranes.flatMap(({ outages }, at) => spanRows({ craneId: ids[at] }, outages)),
  );
  await insertRows(
    tx,
    'CraneReach',
    cranes.flatMap((crane, at) =>
      reachRows(context, crane).map((row) => ({ ...row, craneId: ids[at] })),
    ),
  );
}
