import { v7 as newId } from 'uuid';
import type { Terminal as TerminalRow, Transaction } from '../../db/client';
import { parseProblem, refuseFaults, spanRule } from '../../formats/problem';
import { assertSolvable } from '../../solver/admission';
import type { Span, Terminal } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { normalCall } from '../calls/call-rule';
import { insertProfiles, loadWriteContext, writeCalls } from '../calls/write-calls';
import { insertRows } from '../storage/bulk';
import { fieldsOf, inUtc, respellInstants, without } from '../storage/fields';
import { callFields } from '../storage/records';
import { terminalFiguresRule } from '../storage/to-problem';
import { addTerminal } from '../terminals/terminals';
import { insertTide } from '../tides/tide';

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
  assertSolvable(problem, {});

  const { horizon, terminal } = problem;
  const row = await addTerminal(
    tx,
    caller,
    { ...fieldsOf(terminalFiguresRule, terminal), slotMinutes: horizon.slotMinutes },
    {
      problemName: problem.name,
      horizonStart: new Date(horizon.start),
      horizonEnd: new Date(horizon.end),
    },
  );
  await insertEquipment(tx, row.id, terminal);
  const context = await loadWriteContext(tx, row);
  await insertProfiles(tx, context, terminal.profiles ?? []);
  await insertTide(tx, row.id, terminal.tide ?? []);
  const calls = problem.calls.map((call) => {
    // A file gives the work that remains at its start.
    const reported = call.alongside?.workRemaining !== undefined;
    const workReportedAt = reported ? horizon.start : undefined;
    return normalCall({ ...callFields(call), workReportedAt }, context.slotMinutes);
  });
  await writeCalls(
    tx,
    context,
    calls.map((call) => ({ id: newId(), call })),
    [],
  );
  return row;
}

async function insertEquipment(
  tx: Transaction,
  terminalId: string,
  { berths, cranes }: Terminal,
): Promise<void> {
  const [berthIds, craneIds] = [berths, cranes].map((list) => list.map(() => newId()));
  const rows = (owner: object, spans: Span[] = []): object[] =>
    spans.map((span) => ({ ...respellInstants(spanRule, span, inUtc), ...owner, id: newId() }));
  await insertRows(
    tx,
    'Berth',
    berths.map((berth, position) => {
      return { ...without(berth, 'closures'), id: berthIds[position], terminalId, position };
    }),
  );
  await insertRows(
    tx,
    'Closure',
    berths.flatMap(({ closures }, at) => rows({ berthId: berthIds[at] }, closures)),
  );
  await insertRows(
    tx,
    'Crane',
    cranes.map((crane, position) => {
      return { ...without(crane, 'outages'), id: craneIds[position], terminalId, position };
    }),
  );
  await insertRows(
    tx,
    'Outage',
    cranes.flatMap(({ outages }, at) => rows({ craneId: craneIds[at] }, outages)),
  );
}
