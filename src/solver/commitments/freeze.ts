import type { Call, Problem } from '../problem';
import { HOUR } from '../rules/grid';

/** The calls in the freeze period, by index, each pinned to its published place. Its own pin comes first. */
export function frozenCalls({ calls, replan }: Problem): Map<number, Call> {
  const frozen = new Map<number, Call>();
  if (!replan?.freezeHours) return frozen;
  const thaw = Date.parse(replan.now) + replan.freezeHours * HOUR;
  const published = new Map(replan.published?.map((placement) => [placement.call, placement]));
  calls.forEach((call, index) => {
    const place = published.get(call.reference);
    if (!place || call.alongside || Date.parse(place.berthing) >= thaw) return;
    const { berth = place.berth, berthing = place.berthing } = call.pin ?? {};
    if (berth === call.pin?.berth && berthing === call.pin.berthing) return;
    frozen.set(index, { ...call, pin: { ...call.pin, berth, berthing } });
  });
  return frozen;
}
