import { type Instance, type Stop, TOLERANCE, visitOf } from "@sarp/model";
import type { Place, Roads } from "./roads.js";

/** Added to every limit: more than rounding errors, and less than the checker forgives. */
export const SLACK = TOLERANCE / 4;

/** A stop, as numbers at hand. */
export class Call {
  readonly entry: Place;
  readonly exit: Place;
  readonly earliest: number;
  readonly latest: number;
  readonly duration: number;
  readonly revenue: number;
  readonly loadChange: number;

  constructor(
    readonly job: Job,
    readonly stop: Stop,
    instance: Instance,
    roads: Roads,
  ) {
    const visit = visitOf(instance, stop);
    this.entry = roads.placeAt(visit.entry);
    this.exit = roads.placeAt(visit.exit);
    this.earliest = visit.window.earliest;
    this.latest = visit.window.latest + SLACK;
    this.duration = visit.duration;
    this.revenue = visit.revenue;
    this.loadChange = visit.loadChange;
  }
}

/** What is left to do of a request. */
export class Job {
  readonly isRide: boolean;
  /** A ride, a pickup, or the delivery of a parcel that is aboard. */
  first: Call;
  /** The delivery that follows a pickup. */
  second: Call | undefined;
  /** The only vehicle that may serve it, if there is one. */
  vehicle: number | undefined;
  /** The vehicle that has it, as of the last commit. */
  holder: number | undefined = undefined;
  isPromised = false;
  /** The vehicles worth trying, and the minute at which they were chosen. */
  candidates: readonly number[] = [];
  candidatesAt = -Infinity;
  /** While a step of the search has taken it out. */
  isOut = false;

  constructor(stop: Stop, instance: Instance, roads: Roads) {
    const { kind, request } = stop;
    this.isRide = kind === "passenger";
    this.first = new Call(this, { kind, request }, instance, roads);
    this.second = this.isRide ? undefined : new Call(this, { kind: "delivery", request }, instance, roads);
    this.vehicle = visitOf(instance, stop).vehicle;
  }

  loadOnto(vehicle: number): void {
    this.first = this.second ?? this.first;
    this.second = undefined;
    this.vehicle = vehicle;
  }
}
