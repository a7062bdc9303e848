import type { Plane } from "./plane.js";
import type { Travel } from "./travel.js";

/** The stops of each vehicle, as node numbers. */
export type Routes = readonly (readonly number[])[];

/**
 * An instance as flat arrays. Nodes are numbered passengers, pickups, deliveries, vehicle starts, vehicle ends.
 * An end is the paper's dummy depot: free to reach, and closing when the vehicle's window does.
 */
export interface Problem {
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
  readonly firstDelivery: number;
  readonly firstStart: number;
  readonly firstEnd: number;
  readonly nodes: number;
  readonly costPerKm: number;
  readonly hasCapacities: boolean;
  /** Minutes within which stops count as close in time: a sixth of the longest shift. */
  readonly typicalSpan: number;
  readonly travel: Travel;
  readonly plane: Plane;

  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly duration: Float64Array;
  /** θ at a pickup, and 0 elsewhere. */
  readonly prize: Float64Array;
  readonly loadChange: Float64Array;
  /** The vehicle's fixed cost at a start, and 0 elsewhere: what it costs to drive on from a node at all. */
  readonly openingCost: Float64Array;

  readonly maxDuration: Float64Array;
  readonly capacity: Float64Array;
}

/** The passenger or pickup node that stands for a stop's whole request. */
export function requestOf({ firstDelivery, parcels }: Problem, stop: number): number {
  return stop < firstDelivery ? stop : stop - parcels;
}

export function noRoutes({ vehicles }: Problem): number[][] {
  return Array.from({ length: vehicles }, () => []);
}
