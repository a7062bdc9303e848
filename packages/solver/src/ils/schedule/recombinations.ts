import type { Run } from "../../run.js";
import type { SearchPart } from "../parts.js";
import { suitsBlocks } from "../recombine/block-network.js";
import { Recombiner } from "../recombine/recombiner.js";
import type { Search } from "./search.js";

/** With more, routes from different moments hardly ever fit together. */
const MOST_REQUESTS = 80;
/** In milliseconds. A new process takes a tenth of this to compile the code. */
const SHORTEST_RUN = 400;
const LEAST_STEPS = 2000;
/** Of the time limit, kept for the last recombination. */
const SHARE_KEPT = 0.06;
const MOST_KEPT = 500;
const STEPS_BETWEEN = 150_000;
/** In pieces looked at, for each step since the last time; a step takes about as long as a hundred. */
const EFFORT_PER_STEP = 5;
/** Searching all strings of blocks is done once, and early. It takes up to half of the shortest run that does it. */
const STEPS_BEFORE_BLOCKS = 20_000;
const SHORTEST_RUN_WITH_BLOCKS = 800;
const EFFORT_FOR_BLOCKS = 1e7;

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
    this.blocksAreDue = suitsBlocks(problem) && lasts(STEPS_BEFORE_BLOCKS, SHORTEST_RUN_WITH_BLOCKS);
    search.pool = this.recombiner.pool;
    this.kept = Math.min(MOST_KEPT, SHARE_KEPT * clock.millisecondsLeft());
    clock.deadline -= this.kept;
  }

  async afterRound(scale: number): Promise<void> {
    if (
      this.run.iterations - this.lastAt >= (this.blocksAreDue ? STEPS_BEFORE_BLOCKS : STEPS_BETWEEN) &&
      !this.run.isOver()
    )
      await this.recombine(scale);
  }

  async atEnd(scale: number): Promise<void> {
    // Without a plan there is nothing to improve, and the clock must still say that the time ran out.
    if (this.run.score.absent === 0) this.run.clock.deadline += this.kept;
    await this.recombine(scale);
  }

  private async recombine(scale: number): Promise<void> {
    const { run, recombiner } = this;
    const effort = EFFORT_PER_STEP * Math.min(4 * STEPS_BETWEEN, run.iterations - this.lastAt);
    this.lastAt = run.iterations;
    if (!recombiner || run.score.absent > 0) return;
    const withBlocks = this.blocksAreDue;
    this.blocksAreDue = false;
    const found = await run.clock.perform(
      recombiner.improve(run.best, scale, withBlocks ? EFFORT_FOR_BLOCKS : effort, withBlocks),
    );
    if (found) run.offer(found.score, () => found.routes);
  }
}
