import type { Instant, Vessel } from '../../solver/problem';
import type { Place, Voyage } from './voyage';

/** A call as it was last published, with what has become known of it since. */
export interface PublishedCall {
  id: string;
  reference: string;
  vessel: Vessel;
  carrier?: string;
  eta: Instant;
  terminal: Place & { name: string; timeZone: string };
  publication: { id: string; publishedAt: Instant };
  /** Absent for a call that the plan leaves out. */
  stay?: { berth: string; position?: number; berthing: Instant; departure: Instant };
  /** Cancelled or removed since the plan was made. */
  isCancelled: boolean;
  /** When the call last changed, if it still exists. */
  changedAt?: Instant;
  actualBerth?: string;
  actualPosition?: number;
  actualBerthing?: Instant;
  actualDeparture?: Instant;
  voyage: Voyage;
  /** The carrier's last estimate of each move that the plan could know of. */
  estimates: Partial<Record<'ARRI' | 'DEPA', { eventID?: string; portCallServiceID?: string }>>;
}
