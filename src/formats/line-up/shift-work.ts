import type { Span } from '../../solver/problem';
import { HOUR, utcInstant } from '../../solver/rules/grid';
import type { Gang, LineUpCall, ShiftWork } from './line-up';
import type { Period } from './shifts';

/** A slot in which cranes work a vessel. `names` is empty if they could not be named. */
export interface WorkedSlot extends Period {
  count: number;
  names: string[];
}

/** What a shift holds of a vessel's slots, if anything. `rail` is the order of the cranes. */
export function workInShift(
  call: LineUpCall,
  slots: WorkedSlot[],
  shift: Period,
  rail: string[],
): ShiftWork | undefined {
  const within = slots
    .map((slot) => ({
      ...slot,
      from: Math.max(slot.from, shift.from),
      to: Math.min(slot.to, shift.to),
    }))
    .filter(({ from, to, count }) => from < to && count > 0);
  if (within.length === 0) return undefined;
  const craneMillis = within.reduce((sum, { from, to, count }) => sum + count * (to - from), 0);
  return {
    call,
    ...spanOf({ from: within[0].from, to: within[within.length - 1].to }),
    mostCranes: Math.max(...within.map(({ count }) => count)),
    craneHours: Math.round((craneMillis / HOUR) * 100) / 100,
    gangs: gangsOf(within, rail),
  };
}

/** Each crane's unbroken spells of work. Cranes that start and stop together are one gang. */
function gangsOf(slots: WorkedSlot[], rail: string[]): Gang[] {
  const gangs = new Map<string, Gang>();
  for (const crane of rail) {
    const spells: Period[] = [];
    for (const { from, to } of slots.filter(({ names }) => names.includes(crane))) {
      const last = spells.at(-1);
      if (last?.to === from) last.to = to;
      else spells.push({ from, to });
    }
    for (const span of spells.map(spanOf)) {
      const key = span.from + span.to;
      gangs.set(key, { ...span, cranes: [...(gangs.get(key)?.cranes ?? []), crane] });
    }
  }
  return [...gangs.values()].sort(
    (a, b) => a.from.localeCompare(b.from) || b.to.localeCompare(a.to),
  );
}

export function spanOf({ from, to }: Period): Span {
  return { from: utcInstant(from), to: utcInstant(to) };
}
