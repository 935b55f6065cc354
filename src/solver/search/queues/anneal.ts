import type { Column } from '../../model/column';
import { nameBerths } from '../../model/name-berths';
import type { Budget } from '../budget';
import type { Prices } from '../prices';
import type { Search } from '../search';
import { BerthQueue } from './berth-queue';
import { QueueMoves } from './queue-moves';

/**
 * Temperatures, in what it costs a typical call to wait out a typical stay. A hot start forgets the
 * plan, and a mild one keeps its outline.
 */
export const HEAT = { hot: 0.14, mild: 0.09 };
const COLD = 0.015;
/**
 * Leaving a berth idle for a better call delays its whole queue, which single moves never get past.
 * While stays pay most of their berth's price, idling costs little. The toll fades as the effort left
 * falls between these shares.
 */
const TOLL = { most: 0.9, fadesFrom: 0.5, endsAt: 0.2 };
const MOVES_PER_STEP = 512;
const NANOS_PER_MOVE = 800;

/**
 * Simulated annealing on the berths' queues, for terminals where cranes never run short. Moving one
 * call there shifts all those behind it, which a window with fixed surroundings cannot do. Cools from
 * the incumbent over the whole of `budget`, with a toll if there are `prices`.
 */
export function annealQueues(search: Search, heat: number, budget: Budget, prices?: Prices): void {
  const { model, incumbent, random } = search;
  const queues = queuesOf(search, prices?.on(search.capacity));
  const costAt = (toll: number): number =>
    queues.reduce((sum, queue) => sum + queue.retime(toll), 0);
  const movable = queues.flatMap(({ calls }) => calls);
  let best = costAt(0);
  if (movable.length === 0 || best === Infinity) return;
  const moves = new QueueMoves(queues, random);
  const unit = stayCost(search, movable);
  const offer = (): void => {
    const columns = queues.flatMap((queue) => queue.columns());
    incumbent.offer(
      columns.map(({ call }) => model.calls[call]),
      columns,
    );
  };

  const effort = budget.left;
  while (!budget.expired() && !incumbent.isProved) {
    const left = budget.left / effort;
    const temperature = unit * COLD * (heat / COLD) ** left;
    const fade = Math.min(1, Math.max(0, (left - TOLL.endsAt) / (TOLL.fadesFrom - TOLL.endsAt)));
    const toll = prices ? TOLL.most * fade : 0;
    let cost = costAt(toll);
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      cost += moves.attempt(-temperature * Math.log(1 - random() * 0.999999));
      if (toll > 0 || cost >= best - 1e-6) continue;
      best = cost;
      offer();
    }
    budget.spend((MOVES_PER_STEP + movable.length / 16) * NANOS_PER_MOVE);
  }
}

function stayCost({ model }: Search, indices: number[]): number {
  const calls = indices.map((index) => model.calls[index]);
  const hourly = calls.reduce((sum, { call }) => sum + call.waitingCost + call.delayCost, 0);
  const slots = calls.reduce((sum, { shapes }) => sum + shapes[0].cranes.length + 1, 0);
  return (hourly * slots * model.grid.slotHours) / calls.length ** 2;
}

/** The incumbent as queues. Vessels alongside stay out of them, and keep their berths until they leave. */
function queuesOf({ model, incumbent }: Search, prices?: Prices): BerthQueue[] {
  const named = nameBerths(model, incumbent.plan);
  const isFixed = ({ call }: Column): boolean => model.calls[call].call.alongside !== undefined;
  return model.groups.flatMap(({ berths }, group) =>
    berths.map((berth) => {
      const columns = named.filter((stay) => stay.berth === berth).map(({ column }) => column);
      const freeFrom = Math.max(0, ...columns.filter(isFixed).map(({ end }) => end));
      const queue = new BerthQueue(model.calls, group, freeFrom, prices);
      queue.calls.push(...columns.filter((column) => !isFixed(column)).map(({ call }) => call));
      return queue;
    }),
  );
}
