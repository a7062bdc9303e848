import type { Outlook } from "../outlook/outlook.js";
import type { Car } from "../state/car.js";
import type { Job } from "../state/job.js";
import type { Board } from "./board.js";
import { Candidates } from "./candidates.js";
import { Fitter } from "./fitter.js";

/** Besides its own, a step opens this many of a job's candidates, on average. */
const OTHER_CARS = 1.5;
/** Each of a car's n calls goes with a chance of up to this ÷ n; more to make room for a job that has no car. */
const CALLS_TAKEN = { usual: 7, forRoom: 20 };
/** A delivery can only move within its car, so it goes less often. */
const SHARE_FOR_DELIVERIES = 0.5;
const ROUNDING = 1e-9;

/** One step of the search: take out a job and some others, of its car and of some that might take it, and fit them in again. */
export class Rebuild {
  private readonly fitter: Fitter;
  private readonly candidates: Candidates;
  private readonly out: Job[] = [];
  private readonly opened: Car[] = [];

  constructor(
    private readonly board: Board,
    outlook: Outlook,
    private readonly random: () => number,
  ) {
    this.fitter = new Fitter(board, outlook);
    this.candidates = new Candidates(board, outlook, random);
  }

  /** Gives a job without a car its best place, if that adds anything. */
  insert(job: Job): void {
    this.fit(job, 0);
    this.board.commit();
  }

  /** Keeps the change if it gains more than `threshold`. */
  around(seed: Job, threshold: number): void {
    const { board, out, opened } = this;
    if (this.takeOut(seed) && this.putBack(threshold) && board.gain() > threshold + ROUNDING) board.commit();
    else board.rollBack();
    for (let job = out.pop(); job; job = out.pop()) job.isOut = false;
    while (opened.length > 0) opened.pop();
  }

  private takeOut(seed: Job): boolean {
    const { board, random, out, opened } = this;
    const own = board.holderOf(seed);
    if (own) opened.push(own);
    const candidates = this.candidates.of(seed);
    for (let more = OTHER_CARS; random() < more; more--) {
      const other = board.carOf[candidates[Math.floor(random() * candidates.length)] ?? -1];
      if (other && !opened.includes(other)) opened.push(other);
    }
    seed.isOut = true;
    out.push(seed);
    return opened.every((car) => this.thinOut(car, random() * (own ? CALLS_TAKEN.usual : CALLS_TAKEN.forRoom)));
  }

  /** False if the rest breaks a rule: a call may be a shortcut, or the ride that a carriage rule ties a parcel to. */
  private thinOut(car: Car, wanted: number): boolean {
    const { board, random, out } = this;
    const { calls, count } = car.tour;
    const chance = wanted / Math.max(3, count);
    for (let index = 0; index < count; index++) {
      const { job } = calls[index];
      if (job.isOut || calls[index] !== job.first) continue;
      if (random() >= chance * (job.isRide || job.second ? 1 : SHARE_FOR_DELIVERIES)) continue;
      job.isOut = true;
      out.push(job);
    }
    const rest = board.draft();
    for (let index = 0; index < count; index++) if (!calls[index].job.isOut) rest.push(calls[index]);
    board.change(car, rest);
    return board.appraiser.appraise(car, rest);
  }

  /** In random order, but for the seed: that is first half of the time, and always if it had no car. */
  private putBack(threshold: number): boolean {
    const { board, random, out } = this;
    const fixed = out[0].holder === undefined || random() < 0.5 ? 1 : 0;
    let revenue = 0;
    for (const job of out) revenue += job.first.revenue;
    for (let index = 0; index < out.length; index++) {
      const drawn = index < fixed ? index : index + Math.floor(random() * (out.length - index));
      const job = out[drawn];
      out[drawn] = out[index];
      out[index] = job;
      revenue -= job.first.revenue;
      // Even if the others came back at no cost, a lesser gain would not do.
      const least = threshold - board.gain() - revenue;
      if (!this.fit(job, job.isPromised ? least : Math.max(0, least)) && (job.isPromised || least > 0)) return false;
    }
    return true;
  }

  private fit(job: Job, least: number): boolean {
    const { fitter, opened } = this;
    fitter.begin(least);
    for (const car of opened) fitter.tryCar(job, car);
    for (const vehicle of this.candidates.of(job)) {
      const car = this.board.carOf[vehicle];
      if (car && !opened.includes(car)) fitter.tryCar(job, car);
    }
    return fitter.apply();
  }
}
