import type { Instance, Stop, VehicleProgress } from "@sarp/model";
import type { Outlook } from "../outlook/outlook.js";
import type { Decision, Orders } from "../policy.js";
import { Car } from "../state/car.js";
import { type Call, Job } from "../state/job.js";
import type { Roads } from "../state/roads.js";
import { Tour } from "../state/tour.js";
import { Appraiser } from "./appraiser.js";

/** A time to set off that moves by fewer minutes is not worth new orders. */
const SAME_TIME = 0.01;

/** What our policies work on: the cars and jobs of a decision. Changes form a transaction, to be kept or undone. */
export class Board {
  readonly appraiser: Appraiser;
  /** Those that can still work, as a list and by vehicle. */
  cars: Car[] = [];
  readonly carOf: (Car | undefined)[] = [];
  offered: Job[] = [];
  /** The offered ones, and those that cars have ahead. */
  jobs: Job[] = [];
  now = 0;
  private readonly rides: Job[] = [];
  private readonly parcels: Job[] = [];
  private readonly touched: Car[] = [];
  private readonly saved: Tour[] = [];
  private readonly spare: Tour[] = [];

  constructor(
    private readonly instance: Instance,
    readonly roads: Roads,
    outlook?: Outlook,
  ) {
    this.appraiser = new Appraiser(instance, roads, outlook);
  }

  load({ now, offered, vehicles }: Decision): void {
    this.now = now;
    this.offered = offered.map((stop) => this.jobOf(stop));
    this.jobs = [...this.offered];
    this.cars = [];
    for (const progress of vehicles) {
      const car = progress.isDone || progress.dueAt < now ? undefined : this.carFor(progress);
      this.carOf[progress.vehicle] = car;
      if (!car) continue;
      this.cars.push(car);
      for (const call of car.planned) {
        const { job } = call;
        if (call !== job.first) continue;
        job.holder = car.progress.vehicle;
        job.isPromised = true;
        this.jobs.push(job);
      }
    }
  }

  /** For the cars whose calls, or whose time to leave, differ from the dispatcher's. */
  orders(): Orders[] {
    return this.cars
      .filter((car) => !isAsPlanned(car))
      .map(({ progress, tour }) => ({
        vehicle: progress.vehicle,
        stops: tour.calls.slice(0, tour.count).map(({ stop }) => stop),
        waitsUntil: tour.waitsUntil,
      }));
  }

  holderOf({ holder }: Job): Car | undefined {
    return holder === undefined ? undefined : this.carOf[holder];
  }

  /** An empty tour, for `change`. */
  draft(): Tour {
    const tour = this.spare.pop() ?? new Tour();
    tour.count = 0;
    return tour;
  }

  /** The tour must be appraised for that car before its worth is asked for. */
  change(car: Car, tour: Tour): void {
    if (this.touched.includes(car)) this.spare.push(car.tour);
    else {
      this.touched.push(car);
      this.saved.push(car.tour);
    }
    car.tour = tour;
  }

  /** Since the transaction began. */
  gain(): number {
    const { touched, saved } = this;
    let gain = 0;
    for (let index = 0; index < touched.length; index++) gain += touched[index].tour.worth - saved[index].worth;
    return gain;
  }

  commit(): void {
    const { touched, saved } = this;
    for (const { calls, count } of saved)
      for (let index = 0; index < count; index++) calls[index].job.holder = undefined;
    for (let car = touched.pop(); car; car = touched.pop()) {
      for (let index = 0; index < car.tour.count; index++) car.tour.calls[index].job.holder = car.progress.vehicle;
      this.spare.push(saved.pop() as Tour);
    }
  }

  rollBack(): void {
    for (let car = this.touched.pop(); car; car = this.touched.pop()) {
      this.spare.push(car.tour);
      car.tour = this.saved.pop() as Tour;
    }
  }

  /** Another policy may have used more of the checker's tolerance than ours do; such a route is left alone. */
  private carFor(progress: VehicleProgress): Car | undefined {
    let car = this.carOf[progress.vehicle];
    if (car?.progress !== progress) {
      for (const request of progress.aboard) this.jobOf({ kind: "pickup", request }).loadOnto(progress.vehicle);
      const planned = progress.ahead.map((stop) => this.callOf(stop));
      car = new Car(progress, planned, car?.tour ?? this.draft(), this.instance, this.roads);
    }
    car.freeAt = Math.max(this.now, progress.freeAt);
    car.tour.count = 0;
    for (const call of car.planned) car.tour.push(call);
    return this.appraiser.appraise(car, car.tour) ? car : undefined;
  }

  private jobOf({ kind, request }: Stop): Job {
    const jobs = kind === "passenger" ? this.rides : this.parcels;
    jobs[request] ??= new Job({ kind: kind === "passenger" ? kind : "pickup", request }, this.instance, this.roads);
    return jobs[request];
  }

  private callOf(stop: Stop): Call {
    const { first, second } = this.jobOf(stop);
    return stop.kind === "delivery" && second ? second : first;
  }
}

function isAsPlanned({ tour, planned, progress }: Car): boolean {
  if (tour.count !== planned.length || planned.some((call, index) => call !== tour.calls[index])) return false;
  return tour.count === 0 || Math.abs(tour.setsOff(0) - (progress.ahead[0].setsOff as number)) < SAME_TIME;
}
