import type { QuayPlace, SlottedStay } from '../slotted-plan';

/** What a replay needs to know of a stay. A finished plan has it, and so has a search. */
export interface PlannedStay
  extends
    QuayPlace,
    Pick<SlottedStay, 'call' | 'from' | 'handlingStart' | 'lashing' | 'ready' | 'departure'> {
  stay: Pick<SlottedStay['stay'], 'cranes'>;
}
