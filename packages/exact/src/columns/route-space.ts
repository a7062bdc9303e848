import type { Path } from "../graph/graph.js";

/** Dual prices. A route's reduced profit is what it earns less the prices of its requests and its vehicle. */
export interface Duals {
  /** By request, then by vehicle. */
  readonly prices: Float64Array;
  readonly total: number;
}

export interface PricedPath extends Path {
  /** Its reduced profit. */
  readonly value: number;
}

export interface Priced {
  readonly paths: readonly PricedPath[];
  /** Whether no route with a higher reduced profit can have been missed. */
  readonly isComplete: boolean;
}

/** Prices under which no route's reduced profit is above `most`, so that no plan earns more than `bound`. */
export interface Certificate extends Duals {
  readonly most: number;
  readonly bound: number;
}

export interface Choice {
  /** Undefined if there is no such plan. */
  readonly paths: readonly Path[] | undefined;
  /** By how much a better one may have been missed. */
  readonly doubt: number;
}

/** A way to search all routes of an instance, and perhaps some more that break a rule. */
export interface RouteSpace {
  /** Each finds routes whose reduced profit is above `floor`. The quickest comes first, and the last is complete.
   * `margin` is what `bestWithin` will likely be asked next, if these prices are the last. */
  readonly searches: readonly ((duals: Duals, floor: number, margin?: number) => Priced)[];
  /** Whether a complete search is so slow that it pays to steer the prices, and to stop early. */
  readonly isCostly: boolean;
  /** Finds the best plan, provided that it is within `margin` of the bound. */
  bestWithin(certificate: Certificate, margin: number): Choice;
}
