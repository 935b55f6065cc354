import { v7 as newId } from 'uuid';
import type { Terminal as TerminalRow, Transaction } from '../../db/client';
import { parseProblem, refuseFaults } from '../../formats/problem';
import { assertSolvable } from '../../solver/admission';
import type { Span, Terminal } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { insertRows } from '../storage/bulk';
import { normalCall } from '../calls/call-rule';
import { callFields } from '../storage/records';
import { addTerminal } from '../terminals/terminals';
import { insertTide } from '../tides/tide';
import { insertProfiles, loadQuay, writeCalls } from '../calls/write-calls';

/** A new terminal with all that a problem file holds. */
export async function importProblem(
  tx: Transaction,
  caller: Caller,
  value: unknown,
): Promise<TerminalRow> {
  const problem = parseProblem(value);
  if (problem.replan) {
    const message = 'belongs to one solve and cannot be stored; leave it out, then start a re-plan';
    refuseFaults([{ path: 'replan', message }]);
  }
  assertSolvable(problem, {});

  const { horizon, terminal } = problem;
  const row = await addTerminal(
    tx,
    caller,
    { ...terminal, slotMinutes: horizon.slotMinutes },
    {
      problemName: problem.name,
      horizonStart: new Date(horizon.start),
      horizonEnd: new Date(horizon.end),
    },
  );
  await insertEquipment(tx, row.id, terminal);
  const quay = await loadQuay(tx, row);
  await insertProfiles(tx, quay, terminal.profiles ?? []);
  await insertTide(tx, row.id, terminal.tide ?? []);
  const calls = problem.calls.map((call) => normalCall(callFields(call), quay.slotMinutes));
  await writeCalls(
    tx,
    quay,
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
  const rows = <Owner>(owner: Owner, spans: Span[] = []): (Owner & { from: Date; to: Date })[] =>
    spans.map(({ from, to }) => ({
      ...owner,
      id: newId(),
      from: new Date(from),
      to: new Date(to),
    }));
  await insertRows(
    tx,
    'Berth',
    berths.map(({ name, length, depth }, position) => {
      return { id: berthIds[position], terminalId, name, length, depth, position };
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
    cranes.map(({ name }, position) => ({
      id: craneIds[position],
      terminalId,
      name,
      position,
    })),
  );
  await insertRows(
    tx,
    'Outage',
    cranes.flatMap(({ outages }, at) => rows({ craneId: craneIds[at] }, outages)),
  );
}
