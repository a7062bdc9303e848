import { CARRIAGE_RULES, type CarriageRule, type Instance } from "@sarp/model";
import type { Outlook } from "../outlook/outlook.js";
import { addProspects } from "../outlook/prospects.js";
import type { Car } from "../state/car.js";
import type { Roads } from "../state/roads.js";
import type { Tour } from "../state/tour.js";

/** Times a car's calls, holds them to every rule, and says what they are worth. */
export class Appraiser {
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

  /** Fills in all that follows from the tour's calls, or returns false if they break a rule. */
  appraise(car: Car, tour: Tour): boolean {
    const { roads } = this;
    const { calls, count, legKm, legMinutes, freeAt, leaveBy, load } = tour;
    let place = car.place;
    let time = car.freeAt;
    let held = car.load;
    let earned = 0;
    let busy = 0;
    for (let gap = 0; gap < count; gap++) {
      const call = calls[gap];
      const km = roads.km(place, call.entry);
      const minutes = roads.minutes(place, call.entry, km);
      freeAt[gap] = time;
      load[gap] = held;
      legKm[gap] = km;
      legMinutes[gap] = minutes;
      // Filled in order, the list gets no holes.
      leaveBy[gap] = time;
      time += minutes;
      held += call.loadChange;
      if (time > call.latest || held > car.capacity) return false;
      time = Math.max(time, call.earliest) + call.duration;
      busy += minutes + call.duration;
      earned += call.revenue - km * this.costPerKm;
      place = call.exit;
    }
    const isWorking = car.isBegun || count > 0;
    const kmToEnd = isWorking && car.end ? roads.km(place, car.end) : 0;
    const minutesToEnd = isWorking && car.end ? roads.minutes(place, car.end, kmToEnd) : 0;
    if (isWorking && time + minutesToEnd > car.dueAt) return false;
    if (this.rule && !keepsCarriage(this.rule, car, tour)) return false;
    freeAt[count] = time;
    load[count] = held;
    legKm[count] = kmToEnd;
    legMinutes[count] = minutesToEnd;
    leaveBy[count] = car.dueAt - minutesToEnd;
    for (let gap = count - 1; gap >= 0; gap--)
      leaveBy[gap] = Math.min(calls[gap].latest, leaveBy[gap + 1] - calls[gap].duration) - legMinutes[gap];

    // A car that has not left may leave late, to keep its shift short.
    const mayOverrun = car.freeAt + car.maxDuration < car.dueAt;
    let departure = mayOverrun ? Math.max(car.freeAt, Math.min(leaveBy[0], time - busy)) : car.freeAt;
    const spare = car.maxDuration - Math.max(busy, time - departure) - minutesToEnd;
    if (spare < 0) return false;
    // But it keeps a passenger waiting only as far as it must.
    if (mayOverrun && count > 0 && calls[0].job.isRide)
      departure = Math.max(car.freeAt, calls[0].earliest - legMinutes[0], departure - spare);
    tour.waitsUntil = departure;
    tour.worth = isWorking ? earned - kmToEnd * this.costPerKm - car.fixedCost : 0;
    tour.startingCost = isWorking ? 0 : car.fixedCost;
    const doneBy = Math.min(car.dueAt, departure + car.maxDuration) - minutesToEnd;
    if (this.outlook) addProspects(this.outlook, car, tour, doneBy);
    return true;
  }
}

function keepsCarriage(rule: CarriageRule, { progress }: Car, { calls, count }: Tour): boolean {
  let state = progress.carriageState;
  let aboard = progress.aboard.length;
  for (let gap = 0; gap < count; gap++) {
    const { kind } = calls[gap].stop;
    state = rule.after(state, kind, aboard > 0);
    if (kind !== "passenger") aboard += kind === "pickup" ? 1 : -1;
  }
  return rule.mayEndIn(state);
}
