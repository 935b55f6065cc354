import type { Interval } from './interval';
import type { Palette } from './palette';

/** A berth and, if it is continuous, the metre mark at which the vessel begins. */
export interface QuayPlace {
  berth: string;
  position?: number;
}

/** A stay's place on the quay. */
export interface Place extends Interval, QuayPlace {
  /** The vessel's. */
  length?: number;
}

/** When one vessel has water enough to come in and to leave. */
interface TideWindows {
  arrival: Interval[];
  departure: Interval[];
}

/** How a plan is looked at. Sizes are pixels. */
export interface ChartView {
  /** Keeps apart the patterns of two charts on one page. */
  id: string;
  width: number;
  /** Exceeded only when the berths cannot be read in less. */
  height: number;
  range: Interval;
  /** The share of the range that is also drawn, hidden, beyond each edge. Default 0. */
  overscan?: number;
  palette: Palette;
  /** A title above the chart, for a picture that stands alone. */
  heading?: boolean;
  /** In the heading: what the plan is, and when it was made. */
  caption?: string;
  /** Makes each stay a button; this call's is the one that Tab reaches. */
  tabStop?: string;
  now?: number;
  selected?: string;
  /** The selected vessel's. */
  windows?: TideWindows;
  /** Calls that break a rule. */
  clashing?: ReadonlySet<string>;
  /** Where stays lay before they were moved. */
  formerPlaces?: Place[];
}
