import { z } from 'zod';
import type { Transaction } from '../../db/client';
import { nameRule, parseInput, refuseFaults } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { InputError } from '../../solver/input-error';
import type { Caller } from '../access/caller';
import { lockTerminal } from '../storage/lock';
import { callInclude, callRecord } from '../storage/records';
import { type CallEdit, editCalls, type EditedCalls } from './edit-calls';

/** As many as a call list may have rows. */
const LARGEST_BATCH = 20_000;

const keyedRule = z.array(z.looseObject({ reference: nameRule, version: z.int().nullish() }));

/** Changes the calls with these references and adds the rest: all or none, and safe to repeat. */
export async function upsertCalls(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: unknown[],
  path = 'calls',
): Promise<EditedCalls> {
  if (input.length > LARGEST_BATCH) {
    const message = `has ${input.length} calls, and the limit is ${LARGEST_BATCH} a batch`;
    throw new InputError([{ path, message }], 'LIMIT_EXCEEDED');
  }
  const patches = parseInput(keyedRule, input, path);
  const firstUse = new Map(patches.map(({ reference }, at) => [reference, at] as const).reverse());
  refuseFaults(
    patches.flatMap(({ reference }, at) => {
      const first = firstUse.get(reference);
      const message = `repeats ${path}[${first}].reference: ${quote(reference)}`;
      return first === at ? [] : [{ path: `${path}[${at}].reference`, message }];
    }),
  );

  const terminal = await lockTerminal(tx, caller, terminalId);
  const rows = await tx.call.findMany({
    where: { terminalId, reference: { in: [...firstUse.keys()] } },
    include: callInclude,
  });
  const stored = new Map(rows.map((row) => [row.reference, callRecord(row)]));
  const edits = patches.map(({ version, ...patch }, at): CallEdit => {
    return { stored: stored.get(patch.reference), patch, version, path: `${path}[${at}]` };
  });
  return editCalls(tx, caller, terminal, edits);
}
