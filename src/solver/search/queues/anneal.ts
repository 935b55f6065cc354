import type { Column } from '../../model/column';
import { nameBerths } from '../../model/name-berths';
import { randomInteger } from '../../random';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { BerthQueue, NOBODY } from './berth-queue';

/** Temperatures, in what it costs a typical call to wait out a typical stay. */
const HOT = 0.3;
const COLD = 0.015;
const MOVES_PER_STEP = 512;
const NANOS_PER_MOVE = 300;

/**
 * Simulated annealing on the berths' queues, for terminals where cranes never run short. Moving one
 * call there shifts all those behind it, which a window with fixed surroundings cannot do. Cools from
 * the incumbent over the whole of `budget`.
 */
export function annealQueues(search: Search, budget: Budget): void {
  const { model, incumbent, random } = search;
  const queues = queuesOf(search);
  const movable = queues.flatMap(({ calls }) => calls);
  let cost = queues.reduce((sum, queue) => sum + queue.retime(), 0);
  if (movable.length === 0 || cost === Infinity) return;
  const queueOf: BerthQueue[] = [];
  for (const queue of queues) for (const call of queue.calls) queueOf[call] = queue;
  const hourly = movable
    .map((call) => model.calls[call].call)
    .reduce((sum, call) => sum + call.waitingCost + call.delayCost, 0);
  const slots = movable.reduce(
    (sum, call) => sum + model.calls[call].shapes[0].cranes.length + 1,
    0,
  );
  const stayCost = (hourly * slots * model.grid.slotHours) / movable.length ** 2;
  const nearby = (queue: BerthQueue, slot: number, places: number): number => {
    const reach = random() < 0.8 ? 1 : 4;
    return Math.max(
      0,
      Math.min(places - 1, queue.placeAt(slot) + randomInteger(random, -reach, reach)),
    );
  };

  /** Tries one call at another place, alone or in exchange for a call there. Returns the cost added. */
  const move = (allowed: number): number => {
    const call = movable[randomInteger(random, 0, movable.length - 1)];
    const [from, to] = [queueOf[call], queues[randomInteger(random, 0, queues.length - 1)]];
    if (!to.takes(call)) return 0;
    const place = from.calls.indexOf(call);
    const slot = from.freeBefore(place);
    const before = nearby(to, slot, to.calls.length + 1);
    if (from === to) {
      const added = from.change(place, call, before);
      if (added > allowed) return 0;
      from.apply(place, call, before);
      return added;
    }
    const out =
      to.calls.length > 0 && random() < 0.7
        ? random() < 0.7
          ? Math.min(before, to.calls.length - 1)
          : nearby(to, slot, to.calls.length)
        : NOBODY;
    const other = out === NOBODY ? NOBODY : to.calls[out];
    if (other !== NOBODY && !from.takes(other)) return 0;
    const back =
      other === NOBODY || random() < 0.7 ? place : nearby(from, slot, from.calls.length + 1);
    const added = from.change(place, other, back) + to.change(out, call, before);
    if (added > allowed) return 0;
    from.apply(place, other, back);
    to.apply(out, call, before);
    queueOf[call] = to;
    if (other !== NOBODY) queueOf[other] = from;
    return added;
  };

  const offer = (): void => {
    const columns = queues.flatMap((queue) => queue.columns());
    incumbent.offer(
      columns.map(({ call }) => model.calls[call]),
      columns,
    );
  };
  const effort = budget.left;
  let best = cost;
  while (!budget.expired() && !incumbent.isProved) {
    const temperature = stayCost * COLD * (HOT / COLD) ** (budget.left / effort);
    for (let moves = 0; moves < MOVES_PER_STEP; moves++) {
      cost += move(-temperature * Math.log(1 - random() * 0.999999));
      if (cost >= best - 1e-6) continue;
      best = cost;
      offer();
    }
    budget.spend(MOVES_PER_STEP * NANOS_PER_MOVE);
  }
}

/** The incumbent as queues. Vessels alongside stay out of them, and keep their berths until they leave. */
function queuesOf({ model, incumbent }: Search): BerthQueue[] {
  const named = nameBerths(model, incumbent.plan);
  const isFixed = ({ call }: Column): boolean => model.calls[call].call.alongside !== undefined;
  return model.groups.flatMap(({ berths }, group) =>
    berths.map((berth) => {
      const columns = named.filter((stay) => stay.berth === berth).map(({ column }) => column);
      const queue = new BerthQueue(
        model.calls,
        group,
        Math.max(0, ...columns.filter(isFixed).map(({ end }) => end)),
      );
      queue.calls.push(...columns.filter((column) => !isFixed(column)).map(({ call }) => call));
      return queue;
    }),
  );
}
