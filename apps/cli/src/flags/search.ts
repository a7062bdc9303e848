import type { ExactResult } from "@sarp/exact";
import type { Instance } from "@sarp/model";
import {
  type FleetResult,
  type Limits,
  type Replanned,
  type Solver,
  solve,
  solveWithFewestVehicles,
} from "@sarp/solver";
import { startWorker } from "@sarp/solver/node";
import type { Command } from "commander";
import { choice, count, countFromOne, integer, positive } from "./parsers.js";

export const METHODS = ["ils", "paper", "exact", "milp"] as const;
export type Method = (typeof METHODS)[number];

export type LimitFlags = Pick<Limits, "timeLimit" | "iterations" | "stall" | "threads">;

export interface SearchFlags extends LimitFlags {
  readonly method: Method;
  readonly seed: number;
}

export type Answer = ExactResult & Partial<FleetResult & Replanned>;

export function addLimitFlags(command: Command): Command {
  return command
    .option("--time-limit <seconds>", "stop after this long", positive)
    .option("--iterations <n>", "stop after this many; the seed then fixes the plan", count)
    .option("--stall <n>", "stop after this many in a row without gain; I_ILS for paper (200)", countFromOne)
    .option("--threads <n>", "for ils (1)", countFromOne);
}

export function addSearchFlags(command: Command): Command {
  const methods = "our search, the paper's, a proof by routes, or the paper's MILP";
  return addLimitFlags(
    command
      .optionsGroup("Search:")
      .addOption(choice("--method <name>", methods, METHODS).default("ils"))
      .option("--seed <n>", "of the random choices", integer, 1),
  );
}

export function solverFor(method: Method): Solver {
  if (method === "ils" || method === "paper")
    return (instance, limits) => solve(instance, { ...limits, method, startWorker });
  return async (instance, limits) => {
    const [{ solveExactly }, { startProver }] = await Promise.all([import("@sarp/exact"), import("@sarp/exact/node")]);
    return solveExactly(instance, { ...limits, method, startWorker, startProver });
  };
}

export function limitsOf({ seed, timeLimit, iterations, stall, threads }: SearchFlags): Limits {
  return { seed, timeLimit, iterations, stall, threads };
}

export function answer(instance: Instance, method: Method, limits: Limits, fewestVehicles: boolean): Promise<Answer> {
  const solver = solverFor(method);
  return fewestVehicles ? solveWithFewestVehicles(instance, limits, solver) : solver(instance, limits);
}
