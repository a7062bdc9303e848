import { assertAll } from "@sarp/model";
import seedrandom from "seedrandom";
import type { Decision, Orders, Policy } from "../policy.js";
import { Board } from "./board.js";
import { candidatesFor } from "./candidates.js";
import type { Car } from "./car.js";
import { Fitter } from "./fitter.js";
import type { Job } from "./job.js";
import { Outlook } from "./outlook.js";
import { Roads } from "./roads.js";
import { P } from "./tune.js";

export interface SearchOptions {
  /** 1 when absent. */
  readonly seed?: number;
  /** Steps of the search in each decision. When absent, they grow with the requests that are open. */
  readonly iterations?: number;
}

export function searchPolicy(options: SearchOptions = {}): Policy {
  const { seed = 1, iterations = 0 } = options;
  assertAll([
    ["seed", Number.isSafeInteger(seed), "must be a whole number"],
    ["iterations", Number.isSafeInteger(iterations) && iterations >= 0, "must be a whole number from 0"],
  ]);
  let search: Search | undefined;
  return (decision) => {
    search ??= new Search(decision, options);
    return search.decide(decision);
  };
}

class Search {
  private readonly board: Board;
  private readonly outlook: Outlook;
  private readonly fitter: Fitter;
  private readonly random: () => number;

  constructor(
    { instance }: Decision,
    private readonly options: SearchOptions,
  ) {
    const roads = new Roads(instance);
    this.outlook = new Outlook(roads, instance.fares.costPerKm);
    this.board = new Board(instance, roads, this.outlook);
    this.fitter = new Fitter(this.board, this.outlook);
    this.random = seedrandom.alea(`dispatch/${options.seed ?? 1}`);
  }

  decide(decision: Decision): Orders[] {
    const { board, outlook } = this;
    outlook.renew(decision.now);
    board.load(decision);
    for (const { place } of board.cars) outlook.locate(place);
    for (const { first, second } of board.offered) {
      outlook.locate(first.entry);
      outlook.locate((second ?? first).exit);
    }
    for (const job of board.offered) {
      this.fit(job, [], 0);
      board.commit();
    }
    const { jobs } = board;
    const steps = jobs.length === 0 ? 0 : (this.options.iterations ?? Math.ceil((P.steps ?? 0.2) * jobs.length));
    const urgent = jobs.filter(
      (job) =>
        !job.car ||
        job.isRide ||
        (job.car.freeAt < decision.now + 2 &&
          board.appraiser.worth(job.car, job.car.calls) > -Infinity &&
          Math.max(board.appraiser.waitsUntil, job.car.calls[0].earliest - board.appraiser.legMinutes[0]) <
            decision.now + 2),
    );
    for (let step = 0; step < steps; step++)
      this.step(this.pick(urgent.length > 0 && this.random() < (P.urgent ?? 0.6) ? urgent : jobs));
    for (const job of board.offered) if (job.isRide) outlook.record(job, decision.now);
    return board.orders();
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  private candidatesOf(job: Job): Car[] {
    job.candidates ??= candidatesFor(job, this.board, this.outlook);
    return job.candidates;
  }

  private fit(job: Job, cars: readonly Car[], least: number): boolean {
    const { fitter } = this;
    fitter.begin(least);
    for (const car of cars) fitter.tryCar(job, car);
    for (const car of this.candidatesOf(job)) if (!cars.includes(car)) fitter.tryCar(job, car);
    return fitter.apply();
  }

  /** Takes a job, and some others of its car and of one that might take it, and fits them in again. */
  private step(seed: Job): void {
    const { board, random } = this;
    const cars = seed.car ? [seed.car] : [];
    const other = this.pick(this.candidatesOf(seed));
    if (other && other !== seed.car) cars.push(other);
    const out = [seed];
    for (const car of cars) {
      const share = random() * (car === other ? 1.5 : 0.7) * Math.min(1, 4 / car.calls.length);
      for (const call of car.calls)
        if (call === call.job.first && call.job !== seed && random() < share) out.push(call.job);
      if (
        !board.change(
          car,
          car.calls.filter(({ job }) => !out.includes(job)),
        )
      )
        return board.rollBack();
    }
    for (let last = out.length - 1; last > 0; last--) {
      const swap = Math.floor(random() * (last + 1));
      if (swap > 0 || random() < 0.3) [out[last], out[swap]] = [out[swap], out[last]];
    }
    out.sort((a, b) => +(b.vehicle !== undefined) - +(a.vehicle !== undefined));
    for (const job of out)
      if (!this.fit(job, cars, job.isPromised ? -Infinity : 0) && job.isPromised) return board.rollBack();
    if (board.gain() > 1e-9) board.commit();
    else board.rollBack();
  }
}
