/** Checks that a plan never works more cranes in a slot than are in service. */
import type { Setting } from './setting';
import type { Violation } from './violation';
import type { Visit } from './visit';

interface Shortage {
  from: number;
  to: number;
  text: string;
  calls: string[];
}

/** Rule 7. Neighbouring slots with the same shortage make one violation. */
export function craneShortages(setting: Setting, visits: Visit[]): Violation[] {
  const { clock } = setting;
  const totals = new Map<number, number>();
  const slotOf = (time: number): number => (clock.floor(time) - clock.start) / clock.slot;
  for (const { handlingStart, stated } of visits) {
    const first = slotOf(handlingStart);
    stated.cranes.forEach((count, at) =>
      totals.set(first + at, (totals.get(first + at) ?? 0) + count),
    );
  }

  const shortages: Shortage[] = [];
  for (const slot of Float64Array.from(totals.keys()).sort()) {
    const from = clock.start + slot * clock.slot;
    const total = totals.get(slot) ?? 0;
    const inService = setting.cranesInService(from);
    if (total <= inService) continue;
    const users = visits
      .map(({ stated, handlingStart }) => ({
        call: stated.call,
        count: stated.cranes[slot - slotOf(handlingStart)] ?? 0,
      }))
      .filter(({ count }) => count > 0);
    const shares = users.map(({ call, count }) => `${call} ${count}`).join(', ');
    const text = `the plan works ${total} cranes (${shares}), with ${inService} in service`;
    const last = shortages.at(-1);
    if (last?.to === from && last.text === text) last.to += clock.slot;
    else
      shortages.push({ from, to: from + clock.slot, text, calls: users.map(({ call }) => call) });
  }
  return shortages.map(({ from, to, text, calls }) => ({
    rule: 'CRANES',
    calls,
    message: `From ${clock.say(from)} to ${clock.say(to)} ${text}.`,
  }));
}
