import type { Instance, Plan, Stop, VehicleProgress } from "@sarp/model";

/** All that a policy is told. */
export interface Decision {
  readonly now: number;
  /** The fleet, and what has been booked so far, refused or not. Every request is optional, and its lists only grow. */
  readonly instance: Instance;
  /** What is to be accepted or refused now: each ride, and each parcel's pickup. */
  readonly offered: readonly Stop[];
  /** By vehicle. An entry stays the same object for as long as nothing in it changes. */
  readonly vehicles: readonly VehicleProgress[];
  /** The whole day as it stands. */
  plan(): Plan;
  /** For a policy that would call a solver. Its time grows with all that has been booked. */
  remaining(): Remaining;
}

/** What is left to plan, in which promises are required and the offered requests optional. */
export interface Remaining {
  readonly instance: Instance;
  /** The present plan for it. */
  readonly plan: Plan;
  /** The orders that put a plan for `instance` into effect. */
  ordersFor(plan: Plan): Orders[];
}

/** What a vehicle is to do after the stops that it has set off for. */
export interface Orders {
  readonly vehicle: number;
  readonly stops: readonly Stop[];
  /** It stays where it is at least until then. Otherwise it sets off as late as does not delay its next stop. */
  readonly waitsUntil?: number;
}

/**
 * Gives new orders to any of the vehicles. An offered request is accepted if they hold it, and they must still hold all
 * that was accepted before. A policy may remember what it has been told, and then serves only one dispatcher.
 */
export type Policy = (decision: Decision) => readonly Orders[] | Promise<readonly Orders[]>;
