/**
 * Chooses among equal berths once times and profiles are settled. The choice costs nothing, so it
 * is used first to keep calls at their published berths, and then to spare crane moves.
 */
import type { Terminal } from '../problem';
import { reaches } from '../rules/cranes';
import { markedStretch } from '../rules/places';
import { type SlottedPlan, type SlottedStay, strandedVessels } from '../slotted-plan';
import type { CraneNamer } from './crane-names';
import { keepBerths, type WantedBerth } from './keep-berths';
import { arrange, meets, type Positions, spreadEvenly } from './rail';

/** How many of the free berths with the most cranes at hand are tried for each stay. */
const BERTHS_TRIED = 3;

/** It changes the berths of the plan that it is given. */
export class BerthChooser {
  private readonly groups: number[][];
  private readonly fixed: Set<SlottedStay>;

  constructor(
    private readonly plan: SlottedPlan,
    equalBerths: string[][],
  ) {
    const { terminal } = plan.problem;
    const blocked = strandedVessels(plan).map(({ berth }) => berth);
    const isOpen = (berth: number): boolean =>
      !terminal.berths[berth].continuous && !blocked.includes(berth);
    this.groups = equalBerths
      .map((names) => names.map((name) => this.indexOf(name)).filter(isOpen))
      .flatMap((group) => alikeForReach(group, terminal))
      .filter((group) => group.length > 1);
    this.fixed = new Set(plan.stays.filter(({ call }) => call.alongside ?? call.pin?.berth));
  }

  /** Returns calls to their published berths where it can, and holds them there from then on. */
  keepPublished(): void {
    const { published = [], berthChangeCost = 0 } = this.plan.problem.replan ?? {};
    const promised = new Map(published.map((placement) => [placement.call, placement]));
    for (const group of this.groups) {
      const stays = this.plan.stays.filter(({ berth }) => group.includes(berth));
      const wanted = new Map<SlottedStay, WantedBerth>();
      for (const stay of stays) {
        const promise = promised.get(stay.call.reference);
        if (!promise) continue;
        const berth = this.indexOf(promise.berth);
        if (!group.includes(berth) || this.fixed.has(stay)) continue;
        // Where a change has a price, moving the call either way would alter the plan's cost.
        if (berthChangeCost > 0) {
          this.fixed.add(stay);
          continue;
        }
        // A call that keeps its time need not move at all, so it outweighs all that move anyway.
        const keepsTime = Date.parse(promise.berthing) === stay.times.berthing;
        wanted.set(stay, { berth, weight: keepsTime ? stays.length : 1 });
      }
      keepBerths(group, stays, wanted, this.fixed);
      for (const [stay, { berth }] of wanted) if (stay.berth === berth) this.fixed.add(stay);
    }
  }

  /** Sends each vessel in turn to the free berth where the fewest cranes must move for it. */
  followCranes({ workers, out, stations }: CraneNamer): void {
    if (this.groups.length === 0) return;
    const { berths, cranes } = this.plan.problem.terminal;
    const freeAt = berths.map(() => -Infinity);
    const placed = new Set<SlottedStay>();
    let positions = spreadEvenly(cranes.length, stations.count);
    const serve = (slot: number): { positions: Positions; cost: number } => {
      const known = workers[slot].filter((stay) => placed.has(stay));
      const needs = stations.needsOf(known, slot, out[slot]);
      if (meets(positions, needs)) return { positions, cost: 0 };
      return arrange(positions, needs);
    };

    let now = 0;
    this.plan.stays.forEach((stay, index) => {
      for (; now < Math.min(stay.from, workers.length); now++) positions = serve(now).positions;
      placed.add(stay);
      const own = stay.berth;
      const profile = stay.stay.cranes;
      const busiest = stay.handlingStart + profile.indexOf(Math.max(...profile));
      const standing = Array<number>(stations.count).fill(0);
      for (const station of positions) standing[station]++;
      const atHand = stations.firstAtBerth.map((station) => standing[station]);
      const others = (this.groups.find((group) => group.includes(own)) ?? [])
        .filter((berth) => berth !== own && freeAt[berth] <= stay.from && workers[busiest])
        .sort((a, b) => atHand[b] - atHand[a])
        .slice(0, BERTHS_TRIED);

      let best = { berth: own, cost: others.length > 0 ? serve(busiest).cost : 0 };
      for (const berth of others) {
        if (best.cost === 0 || this.chain(index, berth).some((one) => this.fixed.has(one)))
          continue;
        stay.berth = berth;
        const { cost } = serve(busiest);
        stay.berth = own;
        if (cost < best.cost) best = { berth, cost };
      }
      for (const one of this.chain(index, best.berth)) one.berth = own + best.berth - one.berth;
      freeAt[stay.berth] = Math.max(freeAt[stay.berth], stay.free);
    });
  }

  /**
   * The stays that must swap between two berths for this one to move, because each overlaps the
   * last. In graph colouring this is a Kempe chain.
   */
  private chain(index: number, target: number): SlottedStay[] {
    const { stays } = this.plan;
    const chain = [stays[index]];
    let reach = stays[index].free;
    for (let later = index + 1; later < stays.length && stays[later].from < reach; later++) {
      const stay = stays[later];
      if (stay.berth !== chain[0].berth && stay.berth !== target) continue;
      chain.push(stay);
      reach = Math.max(reach, stay.free);
    }
    return chain;
  }

  private indexOf(berth: string): number {
    return this.plan.problem.terminal.berths.findIndex(({ name }) => name === berth);
  }
}

/**
 * Under reach, the order of the vessels along the quay decides which cranes each can have. So they
 * may swap only within a run of neighbouring berths that the same cranes reach.
 */
function alikeForReach(group: number[], { berths, cranes }: Terminal): number[][] {
  if (!cranes.some(({ reach }) => reach)) return [group];
  const reachedBy = (berth: number): string =>
    cranes.map((crane) => reaches(crane, berths[berth].name, markedStretch({}))).join();
  const runs: number[][] = [];
  for (const berth of group.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.at(-1) === berth - 1 && reachedBy(berth) === reachedBy(berth - 1)) run.push(berth);
    else runs.push([berth]);
  }
  return runs;
}
