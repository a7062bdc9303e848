import type { Run } from "../../run.js";
import type { SearchPart } from "../parts.js";
import { suitsBlocks } from "../recombine/block-network.js";
import { Recombiner } from "../recombine/recombiner.js";
import type { Round } from "./rounds.js";
import type { Search } from "./search.js";

/** With more, routes from different moments hardly ever fit together. */
const MOST_REQUESTS = 80;
/** In milliseconds. A new process takes a tenth of this to compile the code. */
const SHORTEST_RUN = 400;
const LEAST_STEPS = 2000;
/** Of the time limit, kept for the last recombination. */
const SHARE_KEPT = 0.06;
const MOST_KEPT = 500;
const MILLISECONDS_TO_HAND_OVER = 5;
const STEPS_BETWEEN = 150_000;
/** In pieces looked at, for each step since the last time; a step takes as long as some hundreds. */
const EFFORT_PER_STEP = 5;
/** All strings of blocks are searched once, after a brief first round. That may take all of the shortest run. */
const STEPS_BEFORE_BLOCKS = 4000;
const LEAST_STEPS_WITH_BLOCKS = 20_000;
const SHORTEST_RUN_WITH_BLOCKS = 800;
const EFFORT_FOR_BLOCKS = 4e7;

/** Decides when the routes met so far are recombined: now and then between rounds, and at the end. */
export class Recombinations {
  private readonly recombiner: Recombiner | undefined;
  private readonly kept: number = 0;
  private lastAt = 0;
  private blocksAreDue = false;

  constructor(
    private readonly run: Run,
    search: Search,
    without: readonly SearchPart[],
  ) {
    const { problem, clock } = run;
    const lasts = (steps: number, milliseconds: number): boolean =>
      run.stepsLeft() >= steps && (run.isCounted || clock.millisecondsLeft() >= milliseconds);
    const pays = problem.firstDelivery <= MOST_REQUESTS && problem.vehicles > 1 && lasts(LEAST_STEPS, SHORTEST_RUN);
    if (!pays || without.includes("recombination")) return;
    this.recombiner = new Recombiner(search.solution, search.recreate.insertion);
    this.blocksAreDue = suitsBlocks(problem) && lasts(LEAST_STEPS_WITH_BLOCKS, SHORTEST_RUN_WITH_BLOCKS);
    search.pool = this.recombiner.pool;
    this.kept = Math.min(MOST_KEPT, SHARE_KEPT * clock.millisecondsLeft());
    clock.deadline -= this.kept;
  }

  /** The round as it should be run. */
  before(round: Round): Round {
    return this.blocksAreDue && round.isFirst ? { ...round, steps: Math.min(round.steps, STEPS_BEFORE_BLOCKS) } : round;
  }

  async afterRound(scale: number): Promise<void> {
    const { run } = this;
    if (run.isOver()) return;
    if (this.blocksAreDue && run.score.absent === 0) {
      this.blocksAreDue = false;
      // A better plan to beat makes the second search narrower, and it also varies the routes.
      for (const withBlocks of [true, false]) await this.recombine(scale, EFFORT_FOR_BLOCKS, withBlocks);
    } else if (run.iterations - this.lastAt >= STEPS_BETWEEN) await this.recombine(scale);
  }

  async atEnd(scale: number): Promise<void> {
    // Without a plan there is nothing to improve, and the clock must still say that the time ran out.
    if (this.run.score.absent === 0) this.run.clock.deadline += this.kept;
    await this.recombine(scale);
  }

  private effortEarned(): number {
    return EFFORT_PER_STEP * Math.min(4 * STEPS_BETWEEN, this.run.iterations - this.lastAt);
  }

  private async recombine(scale: number, effort = this.effortEarned(), withBlocks = false): Promise<void> {
    const { run, recombiner } = this;
    this.lastAt = run.iterations;
    if (!recombiner || run.score.absent > 0) return;
    const due = run.clock.deadline - MILLISECONDS_TO_HAND_OVER;
    const found = await run.clock.perform(recombiner.improve(run.best, scale, { effort, due, withBlocks }));
    if (found) run.offer(found.score, () => found.routes);
  }
}
