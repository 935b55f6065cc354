// The line-up: the daily table of calls for agents, pilots and gangs, with the cranes of each shift.
import type { Instant, Span } from '../../solver/problem';
import type { Stamp } from '../export/standing';

/** When and where a vessel lies. The metre marks are given at a continuous berth. */
export interface LineUpStay {
  berth: string;
  fromMetre?: number;
  toMetre?: number;
  berthing: Instant;
  departure: Instant;
  /** The most at work at once. */
  cranes: number;
}

export type LineUpChange = 'NEW' | 'MOVED' | 'CRANES_CHANGED' | 'DROPPED';

export interface LineUpCall {
  callId: string;
  reference: string;
  vessel: string;
  imo?: string;
  length?: number;
  carrier?: string;
  voyage?: string;
  status: 'EXPECTED' | 'BERTHED' | 'DEPARTED' | 'CANCELLED';
  arrival: Instant;
  workload: number;
  /** As planned, but for what has been recorded. */
  stay?: LineUpStay;
  isBerthingActual: boolean;
  isDepartureActual: boolean;
  change?: LineUpChange;
  /** The stay that was changed or dropped. */
  previous?: LineUpStay;
  remark?: string;
}

/** The work on one vessel in one shift, from its first crane's start to its last one's end. */
export interface ShiftWork extends Span {
  call: LineUpCall;
  mostCranes: number;
  craneHours: number;
  /** Empty if the plan could not name its cranes. */
  gangs: Gang[];
}

/** The cranes that work a vessel from one time to another without a break. */
export interface Gang extends Span {
  cranes: string[];
}

export interface LineUpShift extends Span {
  name: string;
  work: ShiftWork[];
}

export interface LineUp extends Span, Required<Stamp> {
  scheduleId: string;
  terminalName: string;
  /** The time of the records that it shows. */
  asOf: Instant;
  /** The local day that starts at `from`, as `2026-03-02`. */
  firstDay: string;
  days: number;
  carrier?: string;
  /** Those that a line-up of this schedule can be made for. */
  carriers: string[];
  /** The number of the publication that changes are marked against. */
  comparedWith?: number;
  workloadHeading: string;
  calls: LineUpCall[];
  shifts: LineUpShift[];
  shiftsAssumed: boolean;
  /** What a reader of the calls must know, such as what changes are marked against. */
  notes: string[];
  /** The same for the shifts. */
  shiftNotes: string[];
}
