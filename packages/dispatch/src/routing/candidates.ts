import type { Outlook } from "../outlook/outlook.js";
import type { Car } from "../state/car.js";
import type { Job } from "../state/job.js";
import type { Board } from "./board.js";

const MOST = { usual: 10, newParcel: 24 };
/** Minutes for which a choice stands, unless the job's window closes within `URGENT`. */
const SHELF_LIFE = 6;
const URGENT = 15;
/** Of a larger fleet, a parcel that has a car looks at another share each time. */
const CARS_SCANNED = 400;
/** What it is guessed to cost to move the calls that are in a parcel's way, as a share of its revenue. */
const IN_THE_WAY = 0.5;
const WEIGHT_OF_OUTLOOK = 0.7;

/** Chooses the few vehicles that are worth trying for a job. */
export class Candidates {
  constructor(
    private readonly board: Board,
    private readonly outlook: Outlook,
    private readonly random: () => number,
  ) {}

  of(job: Job): readonly number[] {
    const { now } = this.board;
    if (now - job.candidatesAt >= (job.first.latest - now < URGENT ? 1 : SHELF_LIFE)) {
      job.candidates = job.vehicle === undefined ? this.choose(job) : [job.vehicle];
      job.candidatesAt = now;
    }
    return job.candidates;
  }

  private choose(job: Job): number[] {
    const { cars, carOf } = this.board;
    const { first, holder, isRide } = job;
    const most = isRide || holder !== undefined ? MOST.usual : MOST.newParcel;
    const found: number[] = [];
    const costs: number[] = [];
    const consider = (car: Car | undefined): void => {
      if (!car || car.freeAt > first.latest || car.dueAt < first.earliest) return;
      const toBeat = found.length < most ? Infinity : costs[most - 1];
      const cost = this.roughCost(job, car, toBeat);
      if (!(cost < toBeat)) return;
      const { vehicle } = car.progress;
      if (vehicle === holder || found.includes(vehicle)) return;
      let place = Math.min(found.length, most - 1);
      for (; place > 0 && costs[place - 1] > cost; place--) {
        found[place] = found[place - 1];
        costs[place] = costs[place - 1];
      }
      found[place] = vehicle;
      costs[place] = cost;
    };
    // The last choice comes first, as it sets a high bar.
    for (const vehicle of job.candidates) consider(carOf[vehicle]);
    const stride = isRide || holder === undefined ? 1 : Math.ceil(cars.length / CARS_SCANNED);
    for (let index = Math.floor(this.random() * stride); index < cars.length; index += stride) consider(cars[index]);
    return holder === undefined ? found : [...found, holder];
  }

  /** In one pass over the car's calls. To make others late has a price and is no bar, as they may move. */
  private roughCost({ first, second, isRide }: Job, car: Car, toBeat: number): number {
    const { roads, appraiser } = this.board;
    const { costPerKm } = appraiser;
    const { calls, count, legKm, legMinutes, freeAt, leaveBy, load, endValue, startingCost } = car.tour;
    const last = second ?? first;
    const direct = second ? roads.km(first.exit, second.entry) : 0;
    const lasts = first.duration + (second ? direct * roads.minutesPerKm + second.duration : 0);
    const blocked = first.revenue * (isRide ? 1 : IN_THE_WAY);
    let cost = Infinity;
    // The cheapest pickup so far, and how much it delays the car.
    let pickup = Infinity;
    let delay = 0;
    for (let gap = 0; gap <= count && freeAt[gap] <= (pickup < toBeat ? last : first).latest; gap++) {
      const from = gap > 0 ? calls[gap - 1].exit : car.place;
      const kmIn = roads.km(from, first.entry);
      const start = Math.max(first.earliest, freeAt[gap] + roads.minutes(from, first.entry, kmIn));
      const isInTime = start <= first.latest && start + lasts <= car.dueAt;
      if (!isInTime && pickup >= toBeat) continue;
      const left = Math.min(car.maxDuration, leaveBy[gap] - freeAt[gap]) - lasts;
      const ending = gap < count ? 0 : WEIGHT_OF_OUTLOOK * (endValue - this.outlook.valueAt(last.exit, left));
      const least = (gap < count ? 2 * (kmIn - legKm[gap]) : kmIn + direct) * costPerKm + ending;
      if (second && pickup >= toBeat && least >= toBeat) continue;

      const to = gap < count ? calls[gap].entry : car.end;
      const kmOut = to ? roads.km(last.exit, to) - legKm[gap] : 0;
      const doneBy = leaveBy[gap] - kmOut * roads.minutesPerKm;
      if (second && pickup < toBeat) {
        const km = roads.km(from, second.entry);
        const isLate = freeAt[gap] + delay + km * roads.minutesPerKm > Math.min(second.latest, doneBy);
        cost = Math.min(cost, pickup + (km + kmOut) * costPerKm + ending + (isLate ? blocked : 0));
      }
      if (!isInTime) continue;
      const toPickup = kmIn * costPerKm + (second && load[gap] + first.loadChange > car.capacity ? blocked : 0);
      cost = Math.min(cost, toPickup + (direct + kmOut) * costPerKm + ending + (start + lasts > doneBy ? blocked : 0));
      if (!second || gap === count) continue;

      const kmOnward = roads.km(first.exit, calls[gap].entry);
      const arrival = start + first.duration + kmOnward * roads.minutesPerKm;
      const here =
        toPickup + (kmOnward - legKm[gap]) * costPerKm + (arrival > leaveBy[gap] + legMinutes[gap] ? blocked : 0);
      if (here >= pickup) continue;
      pickup = here;
      delay = Math.max(0, arrival + calls[gap].duration - freeAt[gap + 1]);
    }
    return cost + startingCost;
  }
}
