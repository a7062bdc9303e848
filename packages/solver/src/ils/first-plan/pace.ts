import type { Problem } from "../../problem/problem.js";
import { RIDES_A_SHIFT } from "./sweep.js";

const MOMENTS = 200;
// These three are in mean rides: the drive to a ride, and how much farther away a vehicle counts before its shift.
const APPROACH = 0.3;
const LEAST_RELUCTANCE = 0.05;
const MOST_RELUCTANCE = 12;
/** Each change has all idle vehicles priced anew. */
const LEAST_CHANGE = 0.1;
/** Under high fixed costs, the fleet to aim at is this many times the least that the count of busy vehicles allows. */
const THRIFT = 1.1;

/** Whether shifts are begun as the fleet seems to allow, or all day with the most reluctance. */
export type Spending = "paced" | "frugal";

/** Spreads a fleet over the day. A shift is begun readily while that leaves enough vehicles for the hours after its end. */
export class Pace {
  private reluctance = 0;
  private readonly leastFixedCost: number;
  private moment = -1;
  private readonly minutesBetween: number;
  /** By moment: how many shifts may have begun. */
  private readonly allowed: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly meanRideKm: number,
    spending: Spending,
  ) {
    const { passengers, vehicles, latest, longestShift } = problem;
    this.minutesBetween = (latest[passengers - 1] - latest[0]) / (MOMENTS - 1) || 1;
    const shift = Math.min(MOMENTS, Math.ceil(longestShift / this.minutesBetween));
    const busy = this.countBusy();
    // The fewest shifts that cover all moments from each on.
    const needed = new Float64Array(2 * MOMENTS + 1);
    for (let moment = MOMENTS - 1; moment >= 0; moment--)
      needed[moment] = Math.max(needed[moment + 1], busy[moment] + needed[moment + shift], 1);
    this.leastFixedCost = problem.openingCost
      .subarray(problem.firstStart, problem.firstEnd)
      .reduce((a, b) => Math.min(a, b), Infinity);
    const spare = this.leastFixedCost > 0 ? (meanRideKm * problem.costPerKm) / this.leastFixedCost : Infinity;
    const fleet = spending === "frugal" ? 0 : Math.min(vehicles, (THRIFT + spare) * needed[0]);
    this.allowed = busy.map((_, moment) => fleet * (1 - needed[moment + shift] / (needed[0] + 1)));
  }

  /** Whether the reluctance was renewed for this ride, with so many shifts `begun`. */
  advance(ride: number, begun: number): boolean {
    const { latest } = this.problem;
    const moment = Math.floor((latest[ride] - latest[0]) / this.minutesBetween);
    if (moment === this.moment) return false;
    this.moment = moment;
    const left = 1 - begun / this.allowed[moment];
    const reluctance =
      this.meanRideKm * (left > 0 ? Math.min(MOST_RELUCTANCE, LEAST_RELUCTANCE / left) : MOST_RELUCTANCE);
    if (Math.abs(reluctance - this.reluctance) < LEAST_CHANGE * reluctance) return false;
    this.reluctance = reluctance;
    return true;
  }

  /** How many km farther away a vehicle counts while it is still at its start. */
  reluctanceAt(start: number): number {
    const { openingCost, costPerKm } = this.problem;
    return this.reluctance + (openingCost[start] - this.leastFixedCost) / RIDES_A_SHIFT / (costPerKm || 1);
  }

  private countBusy(): Float64Array {
    const { passengers, latest, duration, isRequired, travel } = this.problem;
    const approach = APPROACH * this.meanRideKm * travel.minutesPerKm;
    const busy = new Float64Array(MOMENTS);
    for (let ride = 0; ride < passengers; ride++) {
      const begins = latest[ride] - latest[0];
      const end = Math.min(MOMENTS, (begins + duration[ride]) / this.minutesBetween);
      for (let moment = Math.max(0, Math.ceil((begins - approach) / this.minutesBetween)); moment < end; moment++)
        busy[moment] += isRequired[ride];
    }
    return busy;
  }
}
