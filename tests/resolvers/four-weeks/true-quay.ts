// What really happens at a made-up terminal, hour by hour, and the late, missing and mistyped
// records that come of it. Times are hours from the start. The service sees only the records.
import { randomInteger, seededRandom } from '../../../src/solver/random';
import { at } from '../port';

export const CARRIERS = ['Azure', 'Brine', 'Coral'];
const BERTHS = [
  { name: 'North', length: 400 },
  { name: 'Middle', length: 400 },
  { name: 'South', length: 260 },
];
const CRANES = 8;
export const TERMINAL = {
  name: 'Four weeks',
  timeZone: 'Europe/Madrid',
  channelDepth: 13,
  underKeelClearance: 1,
  craneRate: { mean: 30, stdDev: 4 },
  mooringMinutes: 30,
  lashingMinutes: 60,
  bufferMinutes: 30,
};

/** The terminal's equipment and rules, as the API takes them. */
export interface Layout {
  name: string;
  settings: object;
  berths: { name: string; length: number; continuous?: { gap: number } }[];
  cranes: { name: string; reach?: object[] }[];
  /** Whether every crane stops each night, and long vessels may not move. */
  hasNights: boolean;
}

const cranes = (fields: (at: number) => object) =>
  Array.from({ length: CRANES }, (_, at) => ({ name: `QC${at + 1}`, ...fields(at) }));

export const LAYOUTS: Layout[] = [
  {
    name: 'three berths',
    settings: {},
    berths: BERTHS,
    cranes: cranes(() => ({})),
    hasNights: false,
  },
  {
    name: 'a real quay',
    settings: { craneUse: 'FLEXIBLE', movementLimits: [{ moves: 2 }] },
    berths: [{ name: 'North', length: 1400, continuous: { gap: 20 } }],
    // Six reach every vessel, which is more than any needs.
    cranes: cranes((at) => ({
      reach: [
        { berth: 'North', ...(at < 2 && { toMetre: 800 }), ...(at >= 6 && { fromMetre: 600 }) },
      ],
    })),
    hasNights: true,
  },
];

/** From 01:00 to 05:00 in Madrid, since before the first hour. */
export const NIGHTS = { from: at(-48), to: at(-44), repeats: 'DAILY' };
export const LONG_VESSEL = 300;
const SUMMER_TIME = 27 * 24 + 1;

export function isNight(hour: number) {
  const local = (hour + (hour < SUMMER_TIME ? 1 : 2)) % 24;
  return local >= 1 && local < 5;
}

export const tideAt = (hour: number) => 2 + 1.8 * Math.sin((2 * Math.PI * hour) / 12.42);

export const STEP = 0.25;
const NOTICE = 72;
const TYPOS = ['year', 'berthing ahead', 'twin', 'berthing year', 'report'] as const;

/** A stay of the published plan, which the quay follows as well as it can. */
export interface Order {
  berth: string;
  position: number | null;
  berthing: number;
  cranes: number[];
}

export interface Ship {
  reference: string;
  carrier: string;
  terms: any;
  arrival: number;
  /** The cranes' true rate on this call. */
  rate: number;
  work: number;
  typo?: (typeof TYPOS)[number];
  order?: Order;
  berthed?: number;
  /** The hours that its cranes have worked. */
  worked?: number;
  finished?: number;
  left?: number;
}

/** A write for the ship's carrier to make, or the planner if it changes hands. */
export interface Entry {
  due: number;
  ship: Ship;
  call?: object;
  actuals?: {
    berth?: string;
    positionMetres?: number;
    berthing?: string;
    departure?: string;
    workRemaining?: number;
    workReportedAt?: string;
  };
  newCarrier?: string;
}

function imoNumber(serial: number) {
  const digits = String(900_000 + serial);
  const check = [...digits].reduce((sum, digit, place) => sum + Number(digit) * (7 - place), 0);
  return `${digits}${check % 10}`;
}

export class TrueQuay {
  hour = 0;
  readonly ships: Ship[] = [];
  private entries: Entry[] = [];
  private readonly random: () => number;

  constructor(
    seed: number,
    days: number,
    readonly layout: Layout,
  ) {
    this.random = seededRandom(seed);
    for (let eta = 2; eta < days * 24 + NOTICE; eta += this.between(2, 9)) this.announce(eta);
  }

  between(low: number, high: number) {
    return randomInteger(this.random, low, high);
  }

  /** Lives until `hour`, and gives the records that are written meanwhile, in order. */
  advance(hour: number, orders: Map<string, Order>): Entry[] {
    for (; this.hour < hour; this.hour += STEP) {
      for (const ship of this.ships.filter(({ left }) => left === undefined)) {
        if (ship.berthed === undefined) this.berth(ship, orders.get(ship.reference));
        else this.work(ship);
      }
    }
    const due = this.entries.filter((entry) => entry.due <= hour);
    this.entries = this.entries.filter((entry) => entry.due > hour);
    return due.sort((a, b) => a.due - b.due);
  }

  private announce(eta: number) {
    const serial = this.ships.length;
    const reference = `CALL-${String(serial).padStart(3, '0')}`;
    const maxCranes = this.between(2, 4);
    const workload = maxCranes * this.between(150, 380);
    const stay = Math.ceil(workload / maxCranes / 30) + this.between(3, 8);
    const terms = {
      vessel: {
        name: `Ship of ${reference}`,
        imo: imoNumber(serial),
        length: this.between(180, 340),
      },
      ...{ eta: at(eta), etd: at(eta + stay), workload, minCranes: maxCranes - 1, maxCranes },
      arrivalDraft: this.random() < 0.25 ? 14 : 11,
      ...{ waitingCost: this.between(5, 30) * 10, delayCost: this.between(10, 60) * 10 },
    };
    const slip = this.random() < 0.35 ? this.between(1, 14) : 0;
    const ship: Ship = {
      ...{ reference, carrier: CARRIERS[serial % CARRIERS.length], terms },
      ...{ arrival: eta + slip, rate: this.between(22, 32), work: workload },
      typo: serial % 4 === 2 ? TYPOS[Math.floor(serial / 4) % TYPOS.length] : undefined,
    };
    this.ships.push(ship);

    const write = (due: number, rest: Omit<Entry, 'due' | 'ship'>) =>
      this.entries.push({ due, ship, ...rest });
    const times = (from: number) => ({ eta: at(from), etd: at(from + stay) });
    write(eta - NOTICE, { call: terms });
    // Word of a slip may come only after the old ETA has passed.
    if (slip > 0)
      write(Math.min(eta + this.between(-20, 4), eta + slip), { call: times(eta + slip) });
    if (serial % 7 === 5) write(eta - 30, { newCarrier: CARRIERS[(serial + 1) % CARRIERS.length] });
    if (ship.typo === 'year') {
      write(eta - 60, { call: times(eta + 36 * 8760) });
      write(Math.max(eta - 24, 6), { call: times(eta + slip) });
    }
    if (ship.typo === 'berthing ahead')
      write(eta - 60, { actuals: { berth: 'North', berthing: at(eta + 72) } });
    if (ship.typo === 'twin') {
      const twin = { reference: `${reference}-AGAIN` };
      write(eta - 28, { call: { ...terms, ...twin } });
      write(eta - 8, { call: { ...twin, status: 'CANCELLED' } });
    }
  }

  private passes({ terms }: Ship) {
    if (this.layout.hasNights && isNight(this.hour) && terms.vessel.length >= LONG_VESSEL)
      return false;
    return (
      terms.arrivalDraft + TERMINAL.underKeelClearance <= TERMINAL.channelDepth + tideAt(this.hour)
    );
  }

  private berth(ship: Ship, order?: Order) {
    const { hour } = this;
    if (!order || hour < Math.max(ship.arrival, order.berthing) || !this.passes(ship)) return;
    const isInTheWay = ({ order: { position }, terms }: Ship) =>
      position === null ||
      (position < order.position + ship.terms.vessel.length &&
        order.position < position + terms.vessel.length);
    const isHeld = this.ships.some(
      (other) =>
        other.order?.berth === order.berth &&
        (other.left ?? Infinity) + 0.5 > hour &&
        isInTheWay(other),
    );
    if (isHeld) return;
    Object.assign(ship, { order, berthed: hour, worked: 0 });
    const berthing = at(ship.typo === 'berthing year' ? hour - 8760 : hour);
    // A third of the berthings at a continuous berth are recorded without a position.
    const isPlaced = order.position !== null && this.random() < 2 / 3;
    this.record(ship, {
      berth: order.berth,
      berthing,
      ...(isPlaced && { positionMetres: order.position }),
    });
  }

  private work(ship: Ship) {
    const { hour } = this;
    const { worked } = ship;
    if (hour < ship.berthed + 1) return;
    if (ship.finished === undefined) {
      if (this.layout.hasNights && isNight(hour)) return;
      ship.worked += STEP;
      if (worked > 0 && worked % 4 === 0 && this.random() < 0.5) {
        const workRemaining =
          Math.ceil(ship.work) * (ship.typo === 'report' && worked === 4 ? 10 : 1);
        this.record(ship, { workRemaining, workReportedAt: at(hour) });
      }
      const cranes = ship.order.cranes.filter(Boolean);
      ship.work -= cranes[Math.min(Math.floor(worked), cranes.length - 1)] * ship.rate * STEP;
      if (ship.work <= 0) ship.finished = hour + STEP;
    } else if (hour >= ship.finished + 1 && this.passes(ship)) {
      ship.left = hour;
      this.record(ship, { departure: at(hour) });
    }
  }

  /** A tenth of the actuals come hours late, and another tenth never. */
  private record(ship: Ship, actuals: Entry['actuals']) {
    const draw = this.random();
    if (draw < 0.1) return;
    this.entries.push({ due: this.hour + (draw < 0.2 ? this.between(2, 12) : 0), ship, actuals });
  }
}
