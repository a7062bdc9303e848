import type { PolicyName } from "@sarp/dispatch";
import type { Instance } from "@sarp/model";
import type { Estimate, ReplayRow, Spread, WithoutForesight } from "../findings.js";
import { noiseOf, spreadOf } from "../statistics.js";
import type { Chore } from "./crew.js";
import { seedOfDraw } from "./effort.js";
import type { ReplayOutcome } from "./replay.js";

/** One volume's draws, each replayed with its parcels and without, and otherwise alike. */
export class Replays {
  readonly planned: number;
  done = 0;
  private policy: PolicyName = "search";
  private readonly pairs: { shared?: ReplayOutcome; alone?: ReplayOutcome }[] = [];

  constructor(
    private readonly draws: number,
    private readonly seed: number,
  ) {
    this.planned = 2 * draws;
  }

  *chores(
    dayOf: (draw: number) => Instance,
    policy: PolicyName,
    seconds: number,
    onDone: () => void,
  ): Generator<Chore> {
    this.policy = policy;
    const deadline = performance.now() + 1000 * seconds;
    for (let draw = 1; draw <= this.draws; draw++) {
      const [shared, pair] = [dayOf(draw), {}];
      this.pairs.push(pair);
      for (const [side, day] of Object.entries({ shared, alone: { ...shared, parcels: [] } })) {
        const timeLimit = (deadline - performance.now()) / 1000;
        if (timeLimit <= 0) return;
        const finish = (outcome: ReplayOutcome): void => {
          Object.assign(pair, { [side]: outcome });
          this.done++;
          onDone();
        };
        yield { task: { replay: { day, policy, seed: seedOfDraw(this.seed, draw), timeLimit } }, finish };
      }
    }
  }

  /** From the draws that have both of their replays; null if none has. */
  findings(terms: Pick<WithoutForesight, "offered" | "leastWait">): WithoutForesight | null {
    const rows = this.pairs.flatMap(({ shared, alone }, index) =>
      shared && alone ? rowOf(index + 1, shared, alone) : [],
    );
    if (rows.length === 0) return null;
    const all = (key: keyof ReplayRow): number[] => rows.map((row) => row[key]);
    const spread = (key: keyof ReplayRow): Spread => spreadOf(all(key));
    const estimate = (key: keyof ReplayRow): Estimate => ({ ...spread(key), noise: noiseOf(all(key)) });
    return {
      ...terms,
      policy: this.policy,
      carried: spread("carried"),
      parcelFares: spread("parcelFares"),
      gain: estimate("gain"),
      ridesLost: estimate("ridesLost"),
      passengersOnlyRides: spread("passengersOnlyRides"),
      rows,
    };
  }
}

const rowOf = (draw: number, shared: ReplayOutcome, alone: ReplayOutcome): ReplayRow => ({
  draw,
  carried: shared.carried,
  parcelFares: shared.parcelFares,
  gain: shared.profit - alone.profit,
  ridesLost: alone.rides - shared.rides,
  passengersOnlyRides: alone.rides,
  passengersOnlyProfit: alone.profit,
  sharedProfit: shared.profit,
});
