/**
 * Finds the places at which a call is in nobody's way for a given time. Along a continuous berth
 * there are many, and nearly all of them only cut the free stretch in two. So a heuristic gets a few:
 * the two ends of each free stretch, and its cheapest place.
 */
import type { CallModel } from '../../model/call-model';
import type { Place } from '../../model/column';
import type { WorkingPlan } from './working-plan';

export class FreePlaces {
  /** The result of the last `find`, of which the first `size` count. */
  readonly found: Place[] = [];
  size = 0;
  private favourite: Place | undefined;
  /** If it found none: no later start before this one finds any, for a stay that ends no sooner. */
  nextChance = 0;

  constructor(private readonly plan: WorkingPlan) {}

  /** Looks among `places`, which are in order, for those open until `departure` and free until `end`. */
  find(
    call: CallModel,
    places: Place[],
    start: number,
    departure: number,
    end: number,
    all: boolean,
    favourite?: Place,
  ): void {
    this.favourite = favourite;
    const { plan } = this;
    const obstacles = plan.listed;
    this.size = 0;
    this.nextChance = Infinity;
    let at = 0;
    let taken = -1;
    let next = 0;
    // The far end of the stays in the way that begin before the present place ends.
    let blockedTo = 0;
    while (at < places.length) {
      const place = places[at];
      plan.cranes.steps++;
      if (place.position === undefined) {
        this.nextChance = start + 1;
        if (place.openUntil[start] >= departure && plan.isFree(call, place, start, end))
          this.found[this.size++] = place;
        at++;
        continue;
      }
      if (taken < 0) taken = plan.listLying(call, start, end);
      for (; next < taken && obstacles[next].place.first < place.last; next++) {
        blockedTo = Math.max(blockedTo, obstacles[next].place.last);
        this.nextChance = Math.min(this.nextChance, obstacles[next].end);
      }
      if (place.first < blockedTo) at = this.firstFrom(places, at, blockedTo);
      else if (place.openUntil[start] < departure) {
        this.nextChance = Math.min(this.nextChance, place.openUntil[start] + 1);
        at++;
      } else
        at = this.takeStretch(
          places,
          at,
          next < taken ? obstacles[next].place.first : Infinity,
          start,
          departure,
          all,
        );
    }
  }

  /** Adds places of the free stretch that begins with `places[from]`. Returns the index after its last. */
  private takeStretch(
    places: Place[],
    from: number,
    limit: number,
    start: number,
    departure: number,
    all: boolean,
  ): number {
    const { found } = this;
    let cheapest = places[from];
    let last = cheapest;
    let at = from + 1;
    found[this.size++] = cheapest;
    for (; at < places.length; at++) {
      const place = places[at];
      const follows = place.group === last.group && place.bollard === last.bollard + 1;
      if (!follows || place.last > limit || place.openUntil[start] < departure) break;
      if (all || place === this.favourite) found[this.size++] = place;
      if (place.cost < cheapest.cost) cheapest = place;
      last = place;
    }
    this.plan.cranes.steps += (at - from) >> 1;
    if (all || last === places[from]) return at;
    found[this.size++] = last;
    if (cheapest !== last && cheapest !== places[from]) found[this.size++] = cheapest;
    return at;
  }

  /** The first place from `at` on that is in another group, or begins at or after a resource. */
  private firstFrom(places: Place[], at: number, resource: number): number {
    const { group } = places[at];
    // Each place begins at least one mark after the last, so the answer is no further than this.
    let next = Math.min(places.length, at + resource - places[at].first);
    while (places[next - 1].group !== group || places[next - 1].first >= resource) next--;
    return next;
  }
}
