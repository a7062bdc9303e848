import type { Outlook } from "../outlook/outlook.js";
import type { Car } from "../state/car.js";
import type { Call, Job } from "../state/job.js";
import type { Roads } from "../state/roads.js";
import { Tour } from "../state/tour.js";
import type { Board } from "./board.js";

/** A ride has few places and moves its car far, so its guess is raised by this share of its revenue. */
const DOUBT_FOR_RIDES = 0.75;

/**
 * Finds the place among some cars' calls where a job adds most to their worth. Each place gets a guess in constant time,
 * and only those that might win are appraised.
 */
export class Fitter {
  /** What the place found adds. */
  private gain = 0.5;
  private car: Car | undefined = undefined;
  private best = new Tour();
  private trial = new Tour();
  private readonly roads: Roads;
  private readonly costPerKm: number;

  constructor(
    private readonly board: Board,
    private readonly outlook?: Outlook,
  ) {
    this.roads = board.roads;
    this.costPerKm = board.appraiser.costPerKm;
  }

  /** Forgets the last place, and looks only for those that add more than `least`. */
  begin(least: number): void {
    this.gain = least;
    this.car = undefined;
  }

  /** Puts the job in the best place since `begin`, if there is one. */
  apply(): boolean {
    if (this.car === undefined) return false;
    this.board.change(this.car, this.best);
    this.best = this.board.draft();
    return true;
  }

  tryCar(job: Job, car: Car): void {
    if (job.vehicle !== undefined && job.vehicle !== car.progress.vehicle) return;
    const { roads, costPerKm } = this;
    const { first, second } = job;
    const { calls, count, freeAt, leaveBy, legKm, legMinutes, load, startingCost } = car.tour;
    const revenue = first.revenue * (this.outlook && job.isRide ? 1 + DOUBT_FOR_RIDES : 1) - startingCost;
    for (let gap = 0; gap <= count && freeAt[gap] <= first.latest; gap++) {
      if (first.earliest + first.duration > leaveBy[gap] + legMinutes[gap]) continue;
      if (load[gap] + first.loadChange > car.capacity && second) continue;
      const from = gap > 0 ? calls[gap - 1].exit : car.place;
      const km = roads.km(from, first.entry);
      const arrival = freeAt[gap] + roads.minutes(from, first.entry, km);
      if (arrival > first.latest) continue;
      const done = Math.max(arrival, first.earliest) + first.duration;
      const gain = revenue - (km - legKm[gap]) * costPerKm;
      if (second) this.tryDeliveries(second, car, gap, done, gain);
      else if (this.guess(car, gap, first, done, gain) > this.gain) this.tryAt(job, car, gap, gap);
    }
  }

  /** Drives on from a pickup in gap `first`, which ends at `done` and has `gained` so far, through the gaps that follow. */
  private tryDeliveries(delivery: Call, car: Car, first: number, done: number, gained: number): void {
    const { roads, costPerKm } = this;
    const { calls, count, leaveBy, legKm, legMinutes, load } = car.tour;
    let place = delivery.job.first.exit;
    let time = done;
    const kmOnward = first < count ? roads.km(place, calls[first].entry) : 0;
    const carried = gained - kmOnward * costPerKm;
    if (first < count && carried <= this.gain) return;
    for (let gap = first; time <= delivery.latest; gap++) {
      const km = roads.km(place, delivery.entry);
      const arrival = time + roads.minutes(place, delivery.entry, km);
      const gain = (gap > first ? carried + legKm[gap] * costPerKm : gained) - km * costPerKm;
      const delivered = Math.max(arrival, delivery.earliest) + delivery.duration;
      if (arrival <= delivery.latest && this.guess(car, gap, delivery, delivered, gain) > this.gain)
        this.tryAt(delivery.job, car, first, gap);
      if (gap === count) return;
      const call = calls[gap];
      time += gap > first ? legMinutes[gap] : roads.minutes(place, call.entry, kmOnward);
      if (time > leaveBy[gap] + legMinutes[gap] || load[gap + 1] - delivery.loadChange > car.capacity) return;
      time = Math.max(time, call.earliest) + call.duration;
      place = call.exit;
    }
  }

  /** At the gain, for a job's last call in some gap: it is `done` then, and has `gained` all but the leg on. */
  private guess(car: Car, gap: number, call: Call, done: number, gained: number): number {
    const { roads, outlook } = this;
    const { calls, count, leaveBy, legMinutes, endValue, freeAt } = car.tour;
    if (gap < count && gained <= this.gain) return -Infinity;
    const to = gap < count ? calls[gap].entry : car.end;
    const km = to ? roads.km(call.exit, to) : 0;
    if (done + (to ? roads.minutes(call.exit, to, km) : 0) > leaveBy[gap] + legMinutes[gap]) return -Infinity;
    const gain = gained - km * this.costPerKm;
    if (gap < count || !outlook) return gain;
    return gain + outlook.valueAt(call.exit, Math.min(car.maxDuration, leaveBy[gap] - freeAt[gap])) - endValue;
  }

  private tryAt(job: Job, car: Car, first: number, second: number): void {
    const { trial } = this;
    const { calls, count, worth } = car.tour;
    trial.count = 0;
    for (let gap = 0; gap <= count; gap++) {
      if (gap === first) trial.push(job.first);
      if (gap === second && job.second) trial.push(job.second);
      if (gap < count) trial.push(calls[gap]);
    }
    if (!this.board.appraiser.appraise(car, trial) || trial.worth - worth <= this.gain) return;
    this.gain = trial.worth - worth;
    this.car = car;
    this.trial = this.best;
    this.best = trial;
  }
}
