import type { Problem } from "../problem/problem.js";
import type { Random } from "../random.js";

export interface Context {
  readonly problem: Problem;
  readonly random: Random;
  /** Whether the time is up. One neighbourhood of a large instance can take minutes, so the loops ask as they go. */
  isInterrupted(): boolean;
}
