import type { Car } from "../state/car.js";
import type { Call, Job } from "../state/job.js";
import type { Roads } from "../state/roads.js";
import type { Zones } from "./zones.js";

// These are in minutes.
/** A booking counts e times less after this long, and is forgotten after twice that. */
const MEMORY = 100;
/** A rate is never taken over less, or the first booking would look like a rush. */
const SHORTEST_SPAN = 15;
/** For a ride with more notice, it hardly matters where a car stands, and only a refusal tells anything. */
const LONGEST_NOTICE = 30;
/** A zone's centre stands for places around it, so its reach ends gradually, this far either way. */
const BLUR = 1.5;
/** Supply is where the cars will be this much later, averaged over about `SMOOTHING`. */
const LEAD = 18;
const SMOOTHING = 10;
/** Only a car that is free within so long, and still on shift then, is supply. */
const HORIZON = 30;

/** With k other cars in reach, one more is needed with a chance of `alone` × e^(−`falls` × k) + `crowded` ÷ (1 + k). */
const NEED = { alone: 0.7, falls: 0.7, crowded: 0.07 };
/** The car that took a ride counts as part of one, as it is then busy. */
const TAKER = 0.4;
/** How far a change in supply since a booking is believed. At 0.8, cars can chase each other from gap to gap. */
const TRUST_IN_SUPPLY = 0.35;
const RIDES_IN_MEAN = 100;

/** A ride that was booked lately, taken as a sign of those to come. */
export interface Hail {
  readonly ride: Call;
  readonly booked: number;
  /** The zones from which a car could be in time; for each, how surely, and the length of the way. */
  readonly zones: readonly number[];
  readonly chances: readonly number[];
  readonly km: readonly number[];
  /** The cars that were in reach, and the supply in those zones, when it was booked. */
  readonly cars: number;
  readonly supply: number;
  /** As of `reweigh`: how many such rides come in a minute, and the chance that one more car would be needed for it. */
  rate: number;
  need: number;
}

/** What the bookings so far tell of demand, and how well the fleet stands to it. */
export class Demand {
  hails: Hail[] = [];
  /** Of the latest rides. */
  meanRevenue = 0;
  private rides = 0;
  private firstAt = Infinity;
  private observedAt = -Infinity;
  private readonly supply: number[] = [];

  constructor(
    private readonly roads: Roads,
    private readonly zones: Zones,
  ) {}

  /** Notes what a decision was offered, and where it leaves the cars. */
  observe(now: number, offered: readonly Job[], cars: readonly Car[]): void {
    const ready = cars.filter(({ fixedCost, tour }) => tour.count > 0 || fixedCost <= this.meanRevenue);
    for (const job of offered) if (job.isRide) this.record(now, job, ready);
    const { supply } = this;
    const weight = Math.min(1, (now - this.observedAt) / SMOOTHING);
    this.observedAt = now;
    for (let zone = 0; zone < this.zones.count; zone++) supply[zone] = (supply[zone] ?? 0) * (1 - weight);
    for (const { tour, place, freeAt, dueAt } of ready) {
      if (freeAt > now + HORIZON || dueAt < now + HORIZON) continue;
      let gap = 0;
      while (gap < tour.count && tour.setsOff(gap) < now + LEAD) gap++;
      supply[(gap > 0 ? tour.calls[gap - 1].exit : place).zone] += weight;
    }
  }

  /** Following the supply keeps one refused ride from drawing every car to its place. */
  reweigh(now: number): void {
    this.hails = this.hails.filter(({ booked }) => now - booked < 2 * MEMORY);
    const span = Math.max(SHORTEST_SPAN, Math.min(now - this.firstAt, 2 * MEMORY));
    const minutes = MEMORY * (1 - fading(span / MEMORY));
    for (const hail of this.hails) {
      const cars = Math.max(-TAKER, hail.cars + TRUST_IN_SUPPLY * (this.supplyFor(hail) - hail.supply));
      hail.rate = fading((now - hail.booked) / MEMORY) / minutes;
      hail.need = NEED.alone * fading(cars * NEED.falls) + NEED.crowded / (1 + Math.max(0, cars));
    }
  }

  private record(now: number, { first: ride, holder }: Job, cars: readonly Car[]): void {
    const { roads } = this;
    this.meanRevenue += (ride.revenue - this.meanRevenue) / Math.min(RIDES_IN_MEAN, ++this.rides);
    if (ride.latest - now > LONGEST_NOTICE && holder !== undefined) return;
    const notice = Math.min(LONGEST_NOTICE, ride.latest - now);
    this.firstAt = Math.min(this.firstAt, now);
    const reach = { zones: [] as number[], chances: [] as number[], km: [] as number[] };
    for (const centre of this.zones.centres) {
      const km = roads.km(centre, ride.entry);
      const chance = Math.min(1, (notice + BLUR - roads.minutes(centre, ride.entry, km)) / (2 * BLUR));
      if (chance <= 0) continue;
      reach.zones.push(centre.zone);
      reach.chances.push(chance);
      reach.km.push(km);
    }
    let inReach = holder === undefined ? 0 : TAKER;
    for (const { tour, place, freeAt } of cars) {
      if (freeAt > ride.latest || (tour.count > 0 && tour.calls[0].job.isRide)) continue;
      if (freeAt + roads.minutesBetween(place, ride.entry) <= ride.latest) inReach++;
    }
    this.hails.push({ ride, booked: now, ...reach, cars: inReach, supply: this.supplyFor(reach), rate: 0, need: 0 });
  }

  private supplyFor({ zones, chances }: Pick<Hail, "zones" | "chances">): number {
    let sum = 0;
    for (let index = 0; index < zones.length; index++) sum += (this.supply[zones[index]] ?? 0) * chances[index];
    return sum;
  }
}

/** About e^−x. `Math.exp` differs between engines, and a last digit would change the whole day. */
function fading(x: number): number {
  let power = 1 + x / 32;
  for (let squared = 0; squared < 5; squared++) power *= power;
  return 1 / power;
}
