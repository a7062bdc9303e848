import type { Parcel } from "@sarp/model";
import type { Study, StudyRow } from "../findings.js";
import type { Chore } from "./crew.js";
import { countdown, seedOfDraw } from "./effort.js";
import type { RowOutcome, RowTask } from "./row.js";

/** A day for each volume and draw, planned with hindsight. */
export class Rows {
  readonly planned: number;
  /** From the least volume up, and then by draw. */
  readonly done: StudyRow[] = [];
  /** Whether the time limit ended the search of some row. */
  wasHurried = false;
  private readonly examples = new Map<number, { draw: number; example: Study["example"] }>();

  constructor(
    private readonly parcelsByDraw: readonly (readonly Parcel[])[],
    private readonly volumes: readonly number[],
  ) {
    this.planned = parcelsByDraw.length * volumes.length;
  }

  /** Draw by draw, so that a study that is stopped has whole curves; the slowest rows first, so that the hands end together. */
  *chores(common: Omit<RowTask, "draw">, hands: number, onDone: () => void): Generator<Chore> {
    const timeFor = countdown(common.timeLimit);
    let left = this.planned;
    for (const [index, parcels] of this.parcelsByDraw.entries()) {
      for (const volume of this.volumes.toReversed()) {
        const [day, draw] = [{ ...common.day, parcels: parcels.slice(0, volume) }, index + 1];
        const limits = { seed: seedOfDraw(common.seed, draw), timeLimit: timeFor(1 / Math.ceil(left-- / hands)) };
        const finish = ({ row, plan, isHurried }: RowOutcome): void => {
          this.done.push(row);
          this.done.sort((a, b) => a.offered - b.offered || a.draw - b.draw);
          this.wasHurried ||= isHurried;
          if (draw < (this.examples.get(volume)?.draw ?? Infinity))
            this.examples.set(volume, { draw, example: { instance: day, plan } });
          onDone();
        };
        yield { task: { row: { ...common, day, draw, ...limits } }, finish };
      }
    }
  }

  /** Its first draw that is done. */
  exampleAt(volume: number): Study["example"] {
    return this.examples.get(volume)?.example ?? null;
  }
}
