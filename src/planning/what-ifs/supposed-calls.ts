// What a what-if supposes of calls, beside the calls as they are stored now.
import type { Transaction } from '../../db/client';
import type { Call } from '../../solver/problem';
import { formatLocal } from '../../solver/rules/grid';
import { createCall, updateCall } from '../calls/calls';
import type { CallOverride } from '../snapshots/overrides';
import { comingChangeInWords } from '../storage/change-words';
import { changedFields } from '../storage/changes';
import { callInclude, callRecord, type CallRecord, isOpen } from '../storage/records';
import { newerNews, overtaken, type SupposedChange, type WhatIf } from './supposed-change';

/** The fields of a call that these parts of an override set. Every other part is named as its field. */
const FIELDS: Record<string, keyof Call> = {
  lateByHours: 'eta',
  pinBerth: 'pin',
  pinPosition: 'pin',
  pinBerthing: 'pin',
  unpin: 'pin',
};

export async function supposedCalls(db: Transaction, whatIf: WhatIf): Promise<SupposedChange[]> {
  const { overrides, solved, terminal } = whatIf;
  const { calls = [], extraCalls = [], withoutCalls = [] } = overrides;
  const extra = new Set(extraCalls.map(({ reference }) => reference));
  const planned = new Map(solved.problem.calls.map((call) => [call.reference, call]));
  const ids = new Map(solved.records.calls.map(({ reference, id }) => [reference, id]));
  const changed = [...new Set(calls.map(({ reference }) => reference))].filter(
    (reference) => planned.has(reference) && !extra.has(reference),
  );
  const rows = await db.call.findMany({
    where: {
      terminalId: terminal.id,
      OR: [
        { id: { in: changed.map((reference) => ids.get(reference)!) } },
        { reference: { in: [...extra, ...withoutCalls] } },
      ],
    },
    include: callInclude,
  });
  const stored = rows.map(callRecord);
  const named = (name: string): CallRecord | undefined =>
    stored.find(({ reference }) => reference === name);

  const changes = extraCalls.flatMap(({ reference, voyageNumber }) => {
    const call = planned.get(reference);
    return call ? addition(whatIf, { ...call, voyageNumber }, named(reference)) : [];
  });
  for (const reference of changed) {
    const call = stored.find(({ id }) => id === ids.get(reference));
    const own = calls.filter((override) => override.reference === reference);
    if (!call || !isOpen(call)) changes.push(overtaken(`Call ${reference} is no longer open.`));
    else changes.push(...(await alteration(db, whatIf, call, planned.get(reference)!, own)));
  }
  const dropped = withoutCalls.flatMap((reference) => named(reference) ?? []).filter(isOpen);
  return [...changes, ...dropped.map(cancellation)];
}

function addition(
  { terminal, run }: WhatIf,
  call: Call & { voyageNumber?: string },
  stored?: CallRecord,
): SupposedChange[] {
  const { reference, vessel, eta } = call;
  // Ids are in order of time. A call from before the what-if is a closed one, and not the supposed one.
  if (stored?.vessel.name === vessel.name && stored.id > run.id) return [];
  if (stored) {
    const { status, vessel: other } = stored;
    return [
      overtaken(
        `The reference ${reference} is in use, by a call of ${other.name} that is ${status.toLowerCase()}.`,
      ),
    ];
  }
  return [
    {
      text: `Call ${reference} is added: ${vessel.name}, due ${formatLocal(Date.parse(eta), terminal.timeZone)}.`,
      overrides: { extraCalls: [call] },
      store: (tx, caller) => createCall(tx, caller, terminal.id, call),
    },
  ];
}

async function alteration(
  db: Transaction,
  whatIf: WhatIf,
  stored: CallRecord,
  planned: Call,
  overrides: CallOverride[],
): Promise<SupposedChange[]> {
  const { id, reference } = stored;
  const fields = overrides
    .flatMap((override) => Object.keys(override))
    .map((part) => FIELDS[part] ?? (part as keyof Call))
    .filter((field) => field !== 'reference');
  const record = whatIf.solved.records.calls.find((call) => call.reference === planned.reference)!;
  const pick = (call: object): Partial<Call> =>
    Object.fromEntries(fields.map((field) => [field, (call as Call)[field]]));
  const supposed = pick(record);
  // The ETD moves only if the ETA passes it.
  if (supposed.eta && Date.parse(supposed.eta) > Date.parse(supposed.etd ?? stored.etd)) {
    supposed.etd = supposed.eta;
    fields.push('etd');
  }
  const differences = changedFields(pick(stored), supposed);
  if (differences.length === 0) return [];

  const patch = Object.fromEntries(differences.map(({ field, after }) => [field, after ?? null]));
  const { pin, ...figures } = patch as Omit<Partial<Call>, 'pin'> & { pin?: Call['pin'] | null };
  const pinning = pin
    ? { pinBerth: pin.berth, pinPosition: pin.position, pinBerthing: pin.berthing }
    : pin === null && { unpin: true };
  const words = differences.map((change) => comingChangeInWords(change, whatIf.terminal.timeZone));
  const label = `${stored.vessel.name} (${reference})`;
  return [
    {
      text: `${label}: ${words.join('; ')}.`,
      overrides: { calls: [{ ...figures, ...pinning, reference }] },
      obstacle: await newerNews(db, whatIf, { id, label }, [
        ...Object.keys(patch),
        ...('eta' in patch ? ['actualBerthing'] : []),
      ]),
      store: (tx, caller) => updateCall(tx, caller, { id }, patch),
    },
  ];
}

function cancellation({ id, reference, vessel, status }: CallRecord): SupposedChange {
  return {
    text: `${vessel.name} (${reference}) is cancelled.`,
    overrides: { withoutCalls: [reference] },
    ...(status === 'BERTHED' && {
      obstacle: `${reference} lies alongside, and cannot be cancelled. Record its departure.`,
    }),
    store: (tx, caller) => updateCall(tx, caller, { id }, { status: 'CANCELLED' }),
  };
}
