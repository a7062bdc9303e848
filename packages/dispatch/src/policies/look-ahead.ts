import type { Instance } from "@sarp/model";
import seedrandom from "seedrandom";
import { Outlook } from "../outlook/outlook.js";
import type { Decision, Orders } from "../policy.js";
import { Board } from "../routing/board.js";
import { Rebuild } from "../routing/rebuild.js";
import type { Job } from "../state/job.js";
import { Roads } from "../state/roads.js";

/** By default a minute of the day gets so many steps for the square root of the open jobs, or for each if that is fewer. */
const STEPS_PER_ROOT = 45;
const STEPS_PER_JOB = 6;
/** A decision gets the steps of the minutes since the last one, within these limits. */
const MINUTES_PAID = { least: 0.25, most: 5 };
/** On longer routes a step is slower, so there are fewer. */
const USUAL_CALLS = 10;
/** With no booking for so many minutes, the plan is as good as it gets. */
const MINUTES_TO_SETTLE = 30;
/** Shares of the steps that start from a job that is on offer or about to be set off for, and from one that has no car. */
const SHARES = { urgent: 0.6, refused: 0.05 };
const MINUTES_TO_SETTING_OFF = 2;
/** At first a step may lose up to this share of a job's mean revenue, and nothing after `WARM_SHARE` of the steps. */
const HEAT = 0.06;
const WARM_SHARE = 0.8;

/** Improves the plan at each decision, for what it earns and for the outlook that it leaves each car. */
export class LookAhead {
  private readonly board: Board;
  private readonly outlook: Outlook;
  private readonly rebuild: Rebuild;
  private readonly random: () => number;
  private lastDecision = -Infinity;
  private lastBooking = -Infinity;

  constructor(instance: Instance, seed: number) {
    const roads = new Roads(instance);
    this.random = seedrandom.alea(`dispatch/${seed}`);
    this.outlook = new Outlook(instance, roads);
    this.board = new Board(instance, roads, this.outlook);
    this.rebuild = new Rebuild(this.board, this.outlook, this.random);
  }

  decide(decision: Decision, steps?: number): Orders[] {
    const { board, outlook } = this;
    const { now, offered } = decision;
    if (offered.length > 0) this.lastBooking = now;
    outlook.renewIfDue(now);
    board.load(decision);
    outlook.locate(board.jobs, board.cars);
    for (const job of board.offered) this.rebuild.insert(job);
    if (board.jobs.length > 0) this.anneal(steps ?? this.defaultSteps());
    outlook.observe(decision, board.offered, board.cars);
    this.lastDecision = now;
    return board.orders();
  }

  private defaultSteps(): number {
    const { now, jobs, offered, cars } = this.board;
    if (now - this.lastBooking > MINUTES_TO_SETTLE) return 0;
    const minutes = Math.max(now - this.lastDecision, offered.length > 0 ? MINUTES_PAID.least : 0);
    const wanted = Math.min(
      STEPS_PER_ROOT * Math.sqrt(jobs.length),
      STEPS_PER_JOB * (jobs.length + 3 * offered.length),
    );
    let [calls, squares] = [0, 0];
    for (const { tour } of cars) {
      calls += tour.count;
      squares += tour.count * tour.count;
    }
    const slowness = Math.max(1, squares / (1 + calls) / USUAL_CALLS);
    return Math.ceil((Math.min(minutes, MINUTES_PAID.most) * wanted) / slowness);
  }

  private anneal(steps: number): void {
    const { random, board } = this;
    const { jobs } = board;
    const urgent = jobs.filter((job) => this.isUrgent(job));
    const refused = jobs.filter(({ holder }) => holder === undefined);
    const heat = (HEAT * jobs.reduce((sum, { first }) => sum + Math.abs(first.revenue), 0)) / jobs.length;
    for (let step = 0; step < steps; step++) {
      const draw = random();
      const wanted = draw < SHARES.refused ? refused : draw < SHARES.refused + SHARES.urgent ? urgent : jobs;
      const seeds = wanted.length > 0 ? wanted : jobs;
      const threshold = -heat * Math.max(0, 1 - step / steps / WARM_SHARE) * random();
      this.rebuild.around(seeds[Math.floor(random() * seeds.length)], threshold);
    }
  }

  private isUrgent(job: Job): boolean {
    const tour = this.board.holderOf(job)?.tour;
    if (!job.isPromised || !tour) return true;
    return tour.calls[0] === job.first && tour.setsOff(0) < this.board.now + MINUTES_TO_SETTING_OFF;
  }
}
