import { CARRIAGE_RULES, type CarriageRule, type Instance } from "@sarp/model";
import type { Car } from "./car.js";
import type { Call } from "./job.js";
import type { Outlook } from "./outlook.js";
import type { Roads } from "./roads.js";
import { P } from "./tune.js";

/** Says what a car's route is worth. The lists are by gap: 0 is where the car is, and k lies after its k-th call. */
export class Appraiser {
  /** These describe the last route that was found to keep the rules. */
  future = 0.5;
  /** When the car should leave for its first call, at the earliest. */
  waitsUntil = 0.5;
  readonly legKm: number[] = [];
  readonly legMinutes: number[] = [];
  /** The earliest and the latest minute at which it can drive on from a gap. */
  readonly freeAt: number[] = [];
  readonly leaveBy: number[] = [];
  readonly costPerKm: number;
  private readonly rule: CarriageRule | undefined;

  constructor(
    { fares, carriage = "free" }: Instance,
    private readonly roads: Roads,
    private readonly outlook: Outlook | undefined,
  ) {
    this.costPerKm = fares.costPerKm;
    this.rule = carriage === "free" ? undefined : CARRIAGE_RULES[carriage];
  }

  /** Of the first `count` calls: their revenue, less their costs, plus the outlook; −∞ if they break a rule. */
  worth(car: Car, calls: readonly Call[], count = calls.length): number {
    const { roads, legKm, legMinutes, freeAt, leaveBy } = this;
    let place = car.place;
    let time = car.freeAt;
    let load = car.load;
    let revenue = 0;
    let allKm = 0;
    let busy = 0;
    for (let gap = 0; gap < count; gap++) {
      const call = calls[gap];
      const km = roads.km(place, call.entry);
      const minutes = roads.minutes(place, call.entry, km);
      freeAt[gap] = time;
      time += minutes;
      load += call.loadChange;
      if (time > call.latest || load > car.capacity) return -Infinity;
      time = Math.max(time, call.earliest) + call.duration;
      legKm[gap] = km;
      legMinutes[gap] = minutes;
      busy += minutes + call.duration;
      allKm += km;
      revenue += call.revenue;
      place = call.exit;
    }
    const isWorking = car.isBegun || count > 0;
    const kmHome = isWorking && car.end ? roads.km(place, car.end) : 0;
    const minutesHome = isWorking && car.end ? roads.minutes(place, car.end, kmHome) : 0;
    if (isWorking && time + minutesHome > car.dueAt) return -Infinity;
    if (this.rule && !this.keepsCarriage(this.rule, car, calls, count)) return -Infinity;
    freeAt[count] = time;
    legKm[count] = kmHome;
    legMinutes[count] = minutesHome;
    this.timeBackwards(calls, count, car.dueAt);
    let departure = car.freeAt;
    if (car.freeAt + car.maxDuration < car.dueAt) {
      departure = Math.max(departure, Math.min(leaveBy[0], time - busy));
      if (Math.max(busy, time - departure) + minutesHome > car.maxDuration) return -Infinity;
      this.timeBackwards(calls, count, Math.min(car.dueAt, departure + car.maxDuration));
    }
    this.waitsUntil = departure;
    this.future = this.outlook ? this.futureOf(this.outlook, car, calls, count, departure) : 0;
    if (!isWorking) this.future = Math.max(0, this.future - car.openingCost);
    return revenue - (allKm + kmHome) * this.costPerKm - (count > 0 ? car.openingCost : 0) + this.future;
  }

  private timeBackwards(calls: readonly Call[], count: number, dueAt: number): void {
    const { legMinutes, leaveBy } = this;
    leaveBy[count] = dueAt - legMinutes[count];
    for (let gap = count - 1; gap >= 0; gap--)
      leaveBy[gap] = Math.min(calls[gap].latest, leaveBy[gap + 1] - calls[gap].duration) - legMinutes[gap];
  }

  private keepsCarriage(rule: CarriageRule, { progress }: Car, calls: readonly Call[], count: number): boolean {
    let state = progress.carriageState;
    let aboard = progress.aboard.length;
    for (let gap = 0; gap < count; gap++) {
      const { kind } = calls[gap].stop;
      state = rule.after(state, kind, aboard > 0);
      if (kind !== "passenger") aboard += kind === "pickup" ? 1 : -1;
    }
    return rule.mayEndIn(state);
  }

  private readonly gained: number[] = [];
  private readonly times: number[] = [];
  private readonly first: boolean[] = [];

  /** A car's spare minutes are worth most if it spends them where rides are wanted; at each gap it may wait all it can. */
  private futureOf(outlook: Outlook, car: Car, calls: readonly Call[], count: number, departure: number): number {
    const { legMinutes, leaveBy, gained, times, first } = this;
    // One way for each gap at which it last waited, and one without a wait.
    let ways = 1;
    gained[0] = 0;
    times[0] = departure;
    first[0] = false;
    let place = car.place;
    let best = 0;
    for (let gap = 0; ; gap++) {
      best = -Infinity;
      let from = 0;
      for (let way = ways > 4 ? ways - 4 : 0; way < ways; way++) {
        const spare = leaveBy[gap] - times[way];
        const value =
          gained[way] +
          (gap < count
            ? P.kappa * outlook.valueOf(place, spare - P.margin) + (gap === 0 ? P.lazy : P.lazy2) * spare
            : outlook.valueOf(place, spare) + P.lazy3 * spare);
        if (value > best) {
          best = value;
          from = way;
        }
      }
      if (gap === count) {
        if (first[from]) this.waitsUntil = Math.max(departure, leaveBy[0] - P.early);
        return best;
      }
      gained[ways] = best;
      first[ways] = gap === 0 || first[from];
      times[ways++] = leaveBy[gap];
      const call = calls[gap];
      for (let way = ways > 4 ? ways - 4 : 0; way < ways; way++)
        times[way] = Math.max(times[way] + legMinutes[gap], call.earliest) + call.duration;
      place = call.exit;
    }
  }
}
