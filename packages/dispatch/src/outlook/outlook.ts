import type { Instance } from "@sarp/model";
import type { Decision } from "../policy.js";
import type { Car } from "../state/car.js";
import type { Job } from "../state/job.js";
import type { Place, Roads } from "../state/roads.js";
import { Demand } from "./demand.js";
import { reserveFor } from "./reserve.js";
import { Zones } from "./zones.js";

// The table has a column for each STEP minutes left, and one more, for interpolation.
const STEP = 15;
const STEPS = 38;
const WIDTH = STEPS + 2;
const MINUTES_BETWEEN_RENEWALS = 5;
const MINUTES_TO_PICKUP = 4;
/** Other cars compete for the rides that one more car would be needed for. */
const SHARE_WON = 0.4;
/** Parcels and changing demand bring a car back to where most are, at this rate a minute. */
const MIXING = 0.012;
/** A search exploits the noise in a forecast, so it gets only this much of it, and half as much if that rests on `FEW_RIDES`. */
const CONFIDENCE = 0.64;
const FEW_RIDES = 40;

/** What one more free car would earn, by place and minutes left, if rides went on being booked as they lately were. */
export class Outlook {
  /** What it is worth to keep back a shift that could as well begin later. */
  reserve = 0;
  private readonly zones: Zones;
  private readonly demand: Demand;
  private values = new Float64Array(WIDTH);
  /** Zones that have appeared since the last renewal count as nowhere. */
  private rows = 1;
  private renewedAt = -Infinity;

  constructor(
    private readonly instance: Instance,
    roads: Roads,
  ) {
    this.zones = new Zones(roads);
    this.demand = new Demand(roads, this.zones);
  }

  valueAt({ zone }: Place, minutes: number): number {
    if (minutes <= 0) return 0;
    const steps = Math.min(STEPS, minutes / STEP);
    const whole = steps | 0;
    const cell = (zone < this.rows ? zone * WIDTH : 0) + whole;
    return this.values[cell] + (steps - whole) * (this.values[cell + 1] - this.values[cell]);
  }

  locate(jobs: readonly Job[], cars: readonly Car[]): void {
    for (const { place } of cars) this.zones.locate(place);
    for (const { first, second } of jobs) {
      this.zones.locate(first.entry);
      this.zones.locate((second ?? first).exit);
    }
  }

  observe(decision: Decision, offered: readonly Job[], cars: readonly Car[]): void {
    this.demand.observe(decision.now, offered, cars);
    this.reserve = this.demand.meanRevenue * reserveFor(decision);
  }

  /** Works the table out backwards from the end of a shift. */
  renewIfDue(now: number): void {
    if (now - this.renewedAt < MINUTES_BETWEEN_RENEWALS) return;
    this.renewedAt = now;
    this.demand.reweigh(now);
    this.rows = this.zones.count;
    this.values = new Float64Array(this.rows * WIDTH);
    if (this.demand.hails.length === 0) return;
    const column = new Float64Array(this.rows);
    for (let step = 1; step <= STEPS; step++) {
      // A short ride ends within this very step, so the step needs a first guess: the one before it.
      this.write(column, step);
      this.lengthen(column, step * STEP);
      this.write(column, step);
    }
    this.write(column, STEPS + 1);
    const rides = this.demand.hails.length;
    const confidence = (CONFIDENCE * rides * rides) / (rides * rides + FEW_RIDES * FEW_RIDES);
    for (let cell = 0; cell < this.values.length; cell++) this.values[cell] *= confidence;
  }

  private write(column: Float64Array, step: number): void {
    for (let zone = 0; zone < column.length; zone++) this.values[zone * WIDTH + step] = column[zone];
  }

  /** Adds one step, in which a car takes any ride that is worth more than staying. */
  private lengthen(column: Float64Array, minutesLeft: number): void {
    const [gains, chanceOfRide] = [new Float64Array(column.length), new Float64Array(column.length)];
    const { costPerKm } = this.instance.fares;
    let [atDropOffs, allRates] = [0, 0];
    for (const { ride, zones, chances, km, rate, need } of this.demand.hails) {
      atDropOffs += rate * column[ride.exit.zone];
      allRates += rate;
      if (ride.duration > minutesLeft) continue;
      const served = ride.revenue + this.valueAt(ride.exit, minutesLeft - ride.duration - MINUTES_TO_PICKUP);
      const expected = STEP * SHARE_WON * rate * need;
      for (let index = 0; index < zones.length; index++) {
        const gain = served - km[index] * costPerKm - column[zones[index]];
        if (gain <= 0) continue;
        gains[zones[index]] += expected * chances[index] * gain;
        chanceOfRide[zones[index]] += expected * chances[index];
      }
    }
    // The division keeps a step stable however many rides come in it: a car takes only one.
    for (let zone = 0; zone < column.length; zone++)
      column[zone] += gains[zone] / (1 + chanceOfRide[zone]) + STEP * MIXING * (atDropOffs / allRates - column[zone]);
  }
}
