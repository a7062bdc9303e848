import type { ExactResult } from "@sarp/exact";
import type { Instance, ScheduledRoute } from "@sarp/model";
import type { Milestone } from "@sarp/plot";
import type { Figures, LeftOut, Limits } from "@sarp/solver";

export const METHODS = ["ils", "paper", "exact"] as const;

export interface Order {
  readonly instance: Instance;
  readonly method: (typeof METHODS)[number];
  readonly limits: Pick<Limits, "seed" | "timeLimit" | "iterations" | "threads">;
  /** The scripts for the host's own workers. */
  readonly sources: { readonly search: string; readonly prover?: string };
}

export type News =
  | { readonly type: "progress"; readonly milestone: Milestone; readonly routes?: readonly ScheduledRoute[] }
  | { readonly type: "result"; readonly result: ExactResult; readonly leftOut: readonly LeftOut[] }
  | { readonly type: "baseline"; readonly figures: Figures | null }
  | { readonly type: "failure"; readonly message: string };

export function startFromSource(source: string, name: string): Worker {
  return new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), { name });
}
