import type { Instance, Stop } from "@sarp/model";
import type { Decision, Orders } from "../policy.js";
import { Appraiser } from "./appraiser.js";
import { Car } from "./car.js";
import { type Call, Job } from "./job.js";
import type { Outlook } from "./outlook.js";
import type { Roads } from "./roads.js";

/** What our policies work on: the cars and jobs of a decision. Changes form a transaction, to be kept or undone. */
export class Board {
  readonly appraiser: Appraiser;
  /** Those that can still work. */
  cars: Car[] = [];
  offered: Job[] = [];
  /** The offered ones, and those that cars have ahead. */
  jobs: Job[] = [];
  private now = 0;
  private readonly byVehicle: Car[] = [];
  private readonly rides: Job[] = [];
  private readonly parcels: Job[] = [];
  private readonly saved: { car: Car; calls: readonly Call[]; worth: number; future: number }[] = [];

  constructor(
    private readonly instance: Instance,
    readonly roads: Roads,
    outlook?: Outlook,
  ) {
    this.appraiser = new Appraiser(instance, roads, outlook);
  }

  load({ now, offered, vehicles }: Decision): void {
    const { instance, roads, byVehicle, appraiser } = this;
    this.now = now;
    this.offered = offered.map((stop) => this.jobOf(stop));
    this.jobs = [...this.offered];
    this.cars = [];
    for (const progress of vehicles) {
      const { vehicle, isDone, dueAt, aboard, ahead } = progress;
      if (isDone || dueAt < now) continue;
      if (byVehicle[vehicle]?.progress !== progress) {
        for (const request of aboard) this.jobOf({ kind: "pickup", request }).loadOnto(vehicle);
        const planned = ahead.map((stop) => this.callOf(stop));
        byVehicle[vehicle] = new Car(progress, planned, instance, roads);
      }
      const car = byVehicle[vehicle];
      car.freeAt = Math.max(now, progress.freeAt);
      car.calls = car.planned;
      car.worth = appraiser.worth(car, car.calls);
      car.future = appraiser.future;
      // Another policy may have used more of the checker's tolerance than ours do. Its route is then left alone.
      if (car.worth === -Infinity) continue;
      this.cars.push(car);
      for (const call of car.calls) {
        const { job } = call;
        if (call !== job.first) continue;
        job.car = car;
        job.isPromised = true;
        job.candidates = undefined;
        this.jobs.push(job);
      }
    }
  }

  /** For the cars whose calls, or whose best time to leave, differ from the dispatcher's. */
  orders(): Orders[] {
    const { appraiser, now } = this;
    const orders: Orders[] = [];
    for (const car of this.cars) {
      const { calls, planned, progress } = car;
      if (calls.length === 0 && planned.length === 0) continue;
      appraiser.worth(car, calls);
      const waitsUntil = Math.max(now, appraiser.waitsUntil);
      const isSame = calls.length === planned.length && calls.every((call, position) => call === planned[position]);
      if (isSame) {
        const setsOff = Math.max(waitsUntil, calls[0].earliest - appraiser.legMinutes[0]);
        if (Math.abs(setsOff - (progress.ahead[0].setsOff as number)) < 0.01) continue;
      }
      orders.push({ vehicle: progress.vehicle, stops: calls.map(({ stop }) => stop), waitsUntil });
    }
    return orders;
  }

  /** Gives a car other calls, and says whether they keep the rules. */
  change(car: Car, calls: readonly Call[]): boolean {
    const { saved, appraiser } = this;
    const worth = appraiser.worth(car, calls);
    if (worth === -Infinity) return false;
    if (!saved.some((one) => one.car === car))
      saved.push({ car, calls: car.calls, worth: car.worth, future: car.future });
    for (const { job } of car.calls) job.car = undefined;
    for (const { job } of calls) job.car = car;
    car.calls = calls;
    car.worth = worth;
    car.future = appraiser.future;
    return true;
  }

  /** Since the transaction began. */
  gain(): number {
    let gain = 0;
    for (const { car, worth } of this.saved) gain += car.worth - worth;
    return gain;
  }

  commit(): void {
    this.saved.length = 0;
  }

  rollBack(): void {
    const { saved } = this;
    for (const { car } of saved) for (const { job } of car.calls) job.car = undefined;
    for (const { car, calls, worth, future } of saved) {
      car.calls = calls;
      car.worth = worth;
      car.future = future;
      for (const { job } of calls) job.car = car;
    }
    saved.length = 0;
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
