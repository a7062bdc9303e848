import { assertAll, type Instance, type Plan, type ScheduledRoute } from "@sarp/model";
import { SEARCH_PARTS, type SearchPart } from "./ils/parts.js";
import type { Result } from "./result.js";
import type { SearchWorker } from "./search-worker.js";

export type Phase = "preparing" | "constructing" | "searching";

export interface Progress {
  /** Absent while a prover works. */
  readonly phase?: Phase;
  readonly seconds: number;
  readonly iterations: number;
  /** Of the best plan so far; null until one serves all that is required. */
  readonly profit: number | null;
  readonly bound: number | null;
  /** Checks and times the best plan so far, which takes a while on a large instance. */
  routes(): readonly ScheduledRoute[];
}

/** The search ends at the first limit it meets. With none, it ends by a count that grows with the instance. */
export interface SolveOptions {
  /** `ils` when absent. */
  readonly method?: "ils" | "paper";
  /** 1 when absent. */
  readonly seed?: number;
  /** Seconds, construction included. */
  readonly timeLimit?: number;
  readonly iterations?: number;
  /** Iterations in a row without a better plan. For `paper` this is I_ILS. */
  readonly stall?: number;
  /** For `ils`; 1 when absent. Without `startWorker`, the threads take turns on this one. */
  readonly threads?: number;
  readonly startWorker?: () => SearchWorker;
  /** A plan to start from, whose times are ignored. It may lack required requests. The result is never worse. */
  readonly initial?: Plan;
  /** Ends the search, which still returns its best plan. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly without?: readonly SearchPart[];
}

/** The options that mean the same to every method. */
export type Limits = Omit<SolveOptions, "method">;

/** Any method, such as `(instance, limits) => solve(instance, { ...limits, method: "paper" })`. */
export type Solver = (instance: Instance, limits: Limits) => Promise<Result>;

const MOST_THREADS = 256;

export function assertOptions(options: SolveOptions): void {
  const { method = "ils", seed = 1, timeLimit = 1, iterations = 0, stall = 1, threads = 1, without = [] } = options;
  const isWhole = (value: number, least: number): boolean => Number.isSafeInteger(value) && value >= least;
  const unknown = without.find((part) => !SEARCH_PARTS.includes(part));
  assertAll([
    ["method", method === "ils" || method === "paper", "must be ils or paper"],
    ["seed", Number.isSafeInteger(seed), "must be a whole number"],
    ["timeLimit", typeof timeLimit === "number" && timeLimit > 0, "must be above 0 seconds"],
    ["iterations", isWhole(iterations, 0), "must be a whole number from 0"],
    ["stall", isWhole(stall, 1), "must be a whole number from 1"],
    ["threads", isWhole(threads, 1) && threads <= MOST_THREADS, `must be a whole number from 1 to ${MOST_THREADS}`],
    ["without", unknown === undefined, `${unknown} is not one of ${SEARCH_PARTS.join(", ")}`],
  ]);
}
