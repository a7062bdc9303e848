import type { Call } from "./job.js";

/** Some calls for a car, timed and appraised. The lists are by gap: 0 is where the car is, and k lies after its k-th call. */
export class Tour {
  /** Only the first `count` belong to it, so that a tour can be used again. */
  readonly calls: Call[] = [];
  count = 0;
  /** Of the leg that leaves a gap; the last is the one to the car's end. */
  readonly legKm: number[] = [0.5];
  readonly legMinutes: number[] = [0.5];
  /** The earliest and the latest minute at which the car can drive on from a gap. */
  readonly freeAt: number[] = [0.5];
  readonly leaveBy: number[] = [0.5];
  readonly load: number[] = [0.5];
  /** Revenue, less costs, plus the outlook that it leaves the car. */
  worth = 0.5;
  /** The outlook after its last call. */
  endValue = 0.5;
  /** For an idle car: what any work would cost it, apart from the driving. */
  startingCost = 0.5;
  /** When the car had best leave for its first call, at the earliest. */
  waitsUntil = 0.5;

  push(call: Call): void {
    this.calls[this.count++] = call;
  }

  /** When the car leaves for the call that follows a gap. */
  setsOff(gap: number): number {
    return Math.max(this.freeAt[gap], this.waitsUntil, this.calls[gap].earliest - this.legMinutes[gap]);
  }
}
