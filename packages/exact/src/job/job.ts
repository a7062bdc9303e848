import type { FurtherRule, Instance, Plan } from "@sarp/model";

export type ExactMethod = "exact" | "milp";

export const HONOURED: readonly FurtherRule[] = [
  "carriage",
  "ends",
  "optional-rides",
  "required-parcels",
  "service-times",
  "fixed-vehicles",
  "own-trips",
];

/** What a prover is asked. */
export interface Job {
  readonly instance: Instance;
  readonly method: ExactMethod;
  /** The best plan known, if there is one. */
  readonly plan: Plan | undefined;
  readonly milliseconds: number;
}

/** What it finds out, as it goes. */
export interface Finding {
  /** No plan earns more; −∞ when there is none. */
  readonly bound?: number;
  readonly plan?: Plan;
  /** Marks the last finding. Not empty if the prover gave up, saying why. */
  readonly end?: string;
}

export type Report = (finding: Finding) => void;

/** The prover cannot go on; the message says why. */
export class GiveUp extends Error {}

export const ABORTED = "the run was stopped";
export const TIME_IS_UP = "the time limit was reached";
