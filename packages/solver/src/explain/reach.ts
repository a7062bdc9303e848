import { type RequestTerms, serviceTimesOf } from "@sarp/model";
import type { Compiled } from "../problem/compile.js";
import { ANY_VEHICLE, MARGIN, minutesAtLeast, type Problem } from "../problem/problem.js";

const MOST_LEGS_MEASURED = 3e7;
const NONE: readonly Limit[] = [];

/** A request's own windows, a vehicle's longest shift, and the close of a vehicle's window. */
export type Limit = "windows" | "shift" | "hours";

/** Lower bounds on the minutes between nodes, by whatever way. Proofs rest on these, never on the direct leg. */
export class Reach {
  readonly problem: Problem;
  /** Goes by direct legs. That proves nothing, but shows cheaply where there is nothing to prove. */
  readonly direct: Reach;
  private readonly isDirect: boolean;
  private readonly known = new Map<number, Float64Array>();

  constructor(compiled: Compiled, onlyDirect = false) {
    const { problem } = compiled;
    const { travel, serviceTime, passengers, parcels } = compiled.instance;
    const quickest = (least: number, request: RequestTerms): number => {
      const { pickup, delivery } = serviceTimesOf(compiled.instance, request);
      return Math.min(least, pickup, delivery);
    };
    const shortestStop = parcels.reduce(quickest, passengers.reduce(quickest, serviceTime));
    // Rounding down saves less than 0.1 km a leg, which a stop on the way costs back in service time, unless it is a
    // ride that makes up for that in its own minutes.
    const isFloored = travel.metric === "euclidean-floor1" || travel.metric === "grubhub";
    const stopsCostMore =
      isFloored &&
      0.1 * (travel.detour ?? 1) * problem.travel.minutesPerKm <= shortestStop &&
      passengers.every(({ minutes }) => minutes === undefined);
    const hasShortcuts = problem.quickestRide < 1 || (problem.travel.hasShortcuts && !stopsCostMore);
    this.problem = problem;
    this.isDirect = onlyDirect || !hasShortcuts;
    this.direct = this.isDirect ? this : new Reach(compiled, true);
  }

  /** From the end of `from` to the start of the stop or end `to`. It is rougher once shortest paths have become too dear. */
  least(from: number, to: number): number {
    if (this.isDirect) return this.problem.travel.minutesBetween(from, to);
    if (!this.known.has(to)) {
      const tooDear = (this.known.size + 1) * this.problem.firstEnd ** 2 > MOST_LEGS_MEASURED;
      if (tooDear) return minutesAtLeast(this.problem, from, to);
      this.known.set(to, this.shortestPathsTo(to));
    }
    return (this.known.get(to) as Float64Array)[from];
  }

  /** Whether `vehicle` might serve one request's stops, if the `lifted` limits did not count. */
  mayServe(vehicle: number, stops: readonly number[], lifted: readonly Limit[] = NONE): boolean {
    const { earliest, latest, duration, firstStart, firstEnd, maxDuration, fixedVehicle, loadChange, capacity } =
      this.problem;
    if (fixedVehicle[stops[0]] !== ANY_VEHICLE && fixedVehicle[stops[0]] !== vehicle) return false;
    if (loadChange[stops[0]] > capacity[vehicle] + MARGIN) return false;
    const hasWindows = !lifted.includes("windows");
    let last = firstStart + vehicle;
    let [busy, ready, leaveBy] = [0, earliest[last], Infinity];
    for (const stop of stops) {
      const minutes = this.least(last, stop);
      const [opens, closes] = hasWindows ? [earliest[stop], latest[stop]] : [-Infinity, Infinity];
      if (minutes === Infinity || ready + minutes > closes + MARGIN) return false;
      leaveBy = Math.min(leaveBy, closes - busy - minutes);
      busy += minutes + duration[stop];
      ready = Math.max(ready + minutes, opens) + duration[stop];
      last = stop;
    }
    const toEnd = this.problem.hasEnds ? this.least(last, firstEnd + vehicle) : 0;
    const shift = Math.max(busy, ready - leaveBy) + toEnd;
    return (
      toEnd < Infinity &&
      (ready + toEnd <= latest[firstEnd + vehicle] + MARGIN || lifted.includes("hours")) &&
      (shift <= maxDuration[vehicle] + MARGIN || lifted.includes("shift"))
    );
  }

  /** Dijkstra, backwards, through stops and their service times. */
  private shortestPathsTo(target: number): Float64Array {
    const { problem } = this;
    const least = new Float64Array(problem.firstEnd).fill(Infinity);
    const settled = new Uint8Array(problem.firstEnd);
    for (let via = target, onward = 0; via >= 0; ) {
      settled[via] = 1;
      let nearest = -1;
      let nearestOnward = Infinity;
      for (let node = 0; node < problem.firstEnd; node++) {
        least[node] = Math.min(least[node], problem.travel.minutesBetween(node, via) + onward);
        const through = least[node] + problem.duration[node];
        if (!settled[node] && node < problem.firstStart && through < nearestOnward)
          [nearest, nearestOnward] = [node, through];
      }
      [via, onward] = [nearest, nearestOnward];
    }
    return least;
  }
}
