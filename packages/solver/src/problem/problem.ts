import { TOLERANCE } from "@sarp/model";
import type { PermitTable } from "./permit-table.js";
import type { Plane } from "./plane.js";
import type { Travel } from "./travel.js";

export const ANY_VEHICLE = -1;

/** What a proof adds to a limit, as it must hold for every plan that the checker would let through. */
export const MARGIN = 2 * TOLERANCE;

/** The stops of each vehicle, as node numbers. */
export type Routes = readonly (readonly number[])[];

/**
 * An instance as flat arrays. Nodes are numbered passengers, pickups, deliveries, vehicle starts, vehicle ends.
 * An end closes when the vehicle's window does. Without a place it is the paper's dummy depot, and free to reach.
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
  readonly hasEnds: boolean;
  readonly hasFixedCosts: boolean;
  /** Undefined where any vehicle may serve any stops in any order. */
  readonly permits: PermitTable | undefined;
  /** For proofs: no route that the checker passes lasts longer. Without a fleet, nothing is known of that. */
  readonly longestShift: number;
  /** Minutes within which stops count as close in time: a sixth of the longest shift. */
  readonly typicalSpan: number;
  /**
   * For proofs: no ride, with its service times, takes less than this share of the direct drive between its ends. It is
   * below 1 only where a ride's own minutes make it a shortcut.
   */
  readonly quickestRide: number;
  readonly travel: Travel;
  readonly plane: Plane;

  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly duration: Float64Array;
  /** What an optional request earns, at its passenger or pickup node; 0 elsewhere. */
  readonly prize: Float64Array;
  /** By request. */
  readonly isRequired: Uint8Array;
  /** By stop. */
  readonly fixedVehicle: Int32Array;
  readonly loadChange: Float64Array;
  /** The vehicle's fixed cost at a start, and 0 elsewhere: what it costs to drive on from a node at all. */
  readonly openingCost: Float64Array;

  /** Whether a vehicle's end has a place. */
  readonly hasEnd: Uint8Array;
  readonly maxDuration: Float64Array;
  readonly capacity: Float64Array;
}

/** No way between two nodes, through whatever stops, is quicker. It is 0 where legs can be shortcuts. */
export function minutesAtLeast({ travel, quickestRide }: Problem, from: number, to: number): number {
  return travel.hasShortcuts ? 0 : quickestRide * travel.minutesBetween(from, to);
}

/** The passenger or pickup node that stands for a stop's whole request. */
export function requestOf({ firstDelivery, parcels }: Problem, stop: number): number {
  return stop < firstDelivery ? stop : stop - parcels;
}

/** A request's one or two stops. */
export function stopsOf({ passengers, parcels }: Problem, request: number): number[] {
  return request < passengers ? [request] : [request, request + parcels];
}

export function requiredRides({ passengers, isRequired }: Problem): number[] {
  return [...Array(passengers).keys()].filter((ride) => isRequired[ride]);
}

export function noRoutes({ vehicles }: Problem): number[][] {
  return Array.from({ length: vehicles }, () => []);
}
