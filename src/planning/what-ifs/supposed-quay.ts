// What a what-if supposes of the terminal and its quay, beside what is stored now.
import type { Transaction } from '../../db/client';
import type { Terminal } from '../../solver/problem';
import { formatLocal } from '../../solver/rules/grid';
import { LATENESS_FIELDS } from '../snapshots/late-ships';
import type { OpenSpan, Overrides } from '../snapshots/overrides';
import { equipmentOf, equipmentSelect } from '../snapshots/snapshot';
import { isStored } from '../snapshots/solved-records';
import { comingChangeInWords } from '../storage/change-words';
import { changedFields } from '../storage/changes';
import { nonEmpty, without } from '../storage/fields';
import type { CraneRecord, DowntimeRecord } from '../storage/records';
import { createCrane, deleteCrane } from '../terminals/cranes';
import {
  CLOSURES,
  createDowntime,
  deleteDowntime,
  MOVEMENT_BANS,
  OUTAGES,
} from '../terminals/downtime';
import { updateTerminal } from '../terminals/terminals';
import { newerNews, overtaken, type SupposedChange, type WhatIf } from './supposed-change';

type Equipment = ReturnType<typeof equipmentOf>;
type Span = Omit<DowntimeRecord, 'id' | 'version'>;

const FIGURES = ['craneRate', 'craneUse', 'movementLimits', ...LATENESS_FIELDS] as const;

/** In the order in which to store them: a crane must be there before its outage. */
export async function supposedQuay(db: Transaction, whatIf: WhatIf): Promise<SupposedChange[]> {
  const where = { id: whatIf.terminal.id };
  const stored = equipmentOf(
    await db.terminal.findUniqueOrThrow({ where, include: equipmentSelect }),
  );
  return [
    ...(await figures(db, whatIf, stored.terminal)),
    ...cranes(whatIf, stored),
    ...closures(whatIf, stored),
    ...outages(whatIf, stored),
    ...bans(whatIf, stored),
  ];
}

async function figures(
  db: Transaction,
  whatIf: WhatIf,
  stored: Terminal,
): Promise<SupposedChange[]> {
  const { overrides, solved, terminal } = whatIf;
  const plain = (
    { craneUse = 'profiles', ...rest }: Terminal,
    field: (typeof FIGURES)[number],
  ): object => {
    const value = { ...rest, craneUse }[field];
    return { [field]: Array.isArray(value) ? nonEmpty<unknown>(value) : value };
  };
  const supposed = {
    ...solved.problem.terminal,
    craneRate: { ...stored.craneRate, ...overrides.craneRate },
  };
  const differences = FIGURES.filter((field) => overrides[field] !== undefined).flatMap((field) =>
    changedFields(plain(stored, field), plain(supposed, field)),
  );
  const changes: SupposedChange[] = [];
  for (const change of differences) {
    const { field, after } = change;
    changes.push({
      text: `${terminal.name}: ${comingChangeInWords(change, terminal.timeZone)}.`,
      overrides: { [field]: overrides[field as keyof Overrides] },
      obstacle: await newerNews(db, whatIf, { id: terminal.id, label: terminal.name }, [field]),
      store: (tx, caller) =>
        updateTerminal(tx, caller, { id: terminal.id }, { [field]: after ?? null }),
    });
  }
  return changes;
}

/** Ids are in order of time, so the what-if knew of whatever has a lower id than its run. */
function wasKnownTo({ run }: WhatIf): (record: { id: string }) => boolean {
  return ({ id }) => id < run.id;
}

function cranes(whatIf: WhatIf, stored: Equipment): SupposedChange[] {
  const { overrides, solved, terminal } = whatIf;
  const planned = solved.records.cranes;
  const added = planned.filter(
    (crane) => !isStored(crane) && !stored.cranes.some(({ name }) => name === crane.name),
  );
  const removed = stored.cranes
    .filter(wasKnownTo(whatIf))
    .filter(
      ({ id }) => (overrides.extraCranes ?? 0) < 0 && !planned.some((crane) => crane.id === id),
    );
  // Its outages are the stops that every crane has, and then those that were supposed for it.
  const stopsOf = ({ name, outages }: CraneRecord): DowntimeRecord[] => {
    const own = overrides.outages?.filter(({ crane, repeats }) => crane === name && repeats) ?? [];
    const repeating = outages.filter(({ repeats }) => repeats);
    return repeating.slice(0, repeating.length - own.length);
  };
  return [
    ...added.map((crane): SupposedChange => ({
      text: `Crane ${crane.name} is added.`,
      overrides: { extraCranes: 1 },
      async store(tx, caller) {
        const { id } = await createCrane(tx, caller, terminal.id, { name: crane.name });
        for (const stop of stopsOf(crane)) {
          await createDowntime(tx, caller, OUTAGES, id, without(stop, 'id', 'version'));
        }
      },
    })),
    ...removed.map(({ id, name }): SupposedChange => ({
      text: `Crane ${name} is removed for good, with its reach and outages.`,
      overrides: { extraCranes: -1 },
      store: (tx, caller) => deleteCrane(tx, caller, { id }),
    })),
  ];
}

function closures(whatIf: WhatIf, stored: Equipment): SupposedChange[] {
  return (whatIf.overrides.closures ?? []).flatMap(({ berth: name, ...open }) => {
    const id = whatIf.solved.records.berths.find((berth) => berth.name === name)?.id;
    const berth = stored.berths.find((each) => each.id === id);
    if (!berth) return overtaken(`Berth ${name} has been removed.`);
    return unstored(whatIf, open, berth.closures).map((span): SupposedChange => {
      const { fromMetre, toMetre } = span;
      const marks =
        (fromMetre ?? toMetre) === undefined
          ? ''
          : `, ${fromMetre ?? 0} to ${toMetre ?? berth.length} m,`;
      return {
        text: `${berth.name}${marks} closes ${spanInWords(whatIf, span)}.`,
        overrides: { closures: [{ ...open, berth: berth.name }] },
        store: (tx, caller) => createDowntime(tx, caller, CLOSURES, berth.id, span),
      };
    });
  });
}

function outages(whatIf: WhatIf, stored: Equipment): SupposedChange[] {
  const { overrides, solved, terminal } = whatIf;
  return (overrides.outages ?? []).flatMap(({ crane: name, ...open }) => {
    const planned = solved.records.cranes.find((crane) => crane.name === name)!;
    const crane = stored.cranes.find((each) =>
      isStored(planned) ? each.id === planned.id : each.name === name,
    );
    if (!crane && isStored(planned)) return overtaken(`Crane ${name} has been removed.`);
    const today = crane?.name ?? name;
    return unstored(whatIf, open, crane?.outages ?? []).map((span): SupposedChange => ({
      text: `Crane ${today} is out of service ${spanInWords(whatIf, span)}.`,
      overrides: { outages: [{ ...open, crane: today }] },
      async store(tx, caller) {
        const where = { terminalId: terminal.id, name: today };
        const { id } = await tx.crane.findFirstOrThrow({ where });
        return createDowntime(tx, caller, OUTAGES, id, span);
      },
    }));
  });
}

function bans(whatIf: WhatIf, stored: Equipment): SupposedChange[] {
  const { overrides, terminal } = whatIf;
  const lifted = overrides.withoutMovementBans
    ? stored.movementBans.filter(wasKnownTo(whatIf))
    : [];
  const kept = stored.movementBans.filter((ban) => !lifted.includes(ban));
  const liftings = lifted.map((ban): SupposedChange => ({
    text: `The ban on movements ${spanInWords(whatIf, ban)} is removed.`,
    overrides: { withoutMovementBans: true },
    store: (tx, caller) => deleteDowntime(tx, caller, MOVEMENT_BANS, { id: ban.id }),
  }));
  const additions = (overrides.movementBans ?? []).flatMap((open) =>
    unstored(whatIf, open, kept).map((span): SupposedChange => ({
      text: `Movements${span.minLength ? ` of vessels from ${span.minLength} m` : ''} are banned ${spanInWords(whatIf, span)}.`,
      overrides: { movementBans: [open] },
      store: (tx, caller) => createDowntime(tx, caller, MOVEMENT_BANS, terminal.id, span),
    })),
  );
  return [...liftings, ...additions];
}

/**
 * The span as it would be stored, unless it is already. An open end becomes that of the what-if's horizon.
 * It gets no reason: carriers read those, and the what-if's label may name another's call.
 */
function unstored({ schedule }: WhatIf, open: OpenSpan, stored: DowntimeRecord[]): Span[] {
  const from = new Date(open.from ?? schedule.horizonStart).toJSON();
  const to = new Date(open.to ?? schedule.horizonEnd).toJSON();
  const span = { ...open, from, to };
  const isThere = stored.some((each) => changedFields(without(each, 'reason'), span).length === 0);
  return isThere || from >= to ? [] : [span];
}

function spanInWords({ terminal }: WhatIf, { from, to, repeats, until }: Span): string {
  const local = (time: string): string => formatLocal(Date.parse(time), terminal.timeZone);
  const again = repeats ? `, and again ${repeats}${until ? ` until ${local(until)}` : ''}` : '';
  return `from ${local(from)} to ${local(to)}${again}`;
}
