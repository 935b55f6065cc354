/** A discrete berth allocation instance. Times are whole hours from 0. */
export interface DbapInstance {
  berths: { opening: number; closing: number }[];
  ships: DbapShip[];
}

export interface DbapShip {
  arrival: number;
  latestDeparture: number;
  weight: number;
  /** For each berth; undefined where the ship may not berth. */
  handling: (number | undefined)[];
}
