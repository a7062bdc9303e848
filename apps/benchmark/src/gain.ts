import { readFileSync } from "node:fs";
import { loadInstance } from "@sarp/formats";
import type { Instance } from "@sarp/model";
import { comparePolicies, type Limits, type Solver, solve } from "@sarp/solver";
import { mean, printTable, seedsUpTo } from "./figures.js";

const TIMES_LONGER = 10;

interface Trial {
  readonly cells: readonly string[];
  readonly gain: number;
  /** Of the longest search. */
  readonly iterations: number;
}

async function compareOnce(instance: Instance, limits: Limits): Promise<Trial> {
  let iterations = 0;
  const counting: Solver = async (some, own) => {
    const result = await solve(some, own);
    iterations = Math.max(iterations, result.iterations);
    return result;
  };
  const policies = await comparePolicies(instance, limits, counting);
  const [alone, kept, shared] = policies.map(({ result }) => result.profit ?? Number.NaN);
  const { result, noise } = policies[policies.length - 1];
  const amounts = [alone, kept - alone, shared - alone, result.breakdown?.parcelFares, noise];
  const cells = [String(limits.seed), String(iterations), ...amounts.map((amount) => amount?.toFixed(1) ?? "-")];
  console.error(cells.join(" "));
  return { cells, gain: shared - alone, iterations };
}

/** Compares at the default limits with several seeds, and once with ten times the iterations. */
export async function measureGain(path: string, seeds: number): Promise<void> {
  const { instance } = await loadInstance([{ name: path, content: readFileSync(path) }]);
  const trials: Trial[] = [];
  for (const seed of seedsUpTo(seeds)) trials.push(await compareOnce(instance, { seed }));
  const long = await compareOnce(instance, { seed: 1, iterations: TIMES_LONGER * trials[0].iterations });
  printTable([
    ["Seed", "Iterations", "Passengers only", "Same routes add", "Shared adds", "Parcels pay", "Noise"],
    ...[...trials, long].map(({ cells }) => cells),
  ]);
  const gains = trials.map(({ gain }) => gain);
  const spread = (Math.max(...gains) - Math.min(...gains)) / Math.abs(mean(gains));
  const furthest = Math.max(...gains.map((gain) => Math.abs(gain / long.gain - 1)));
  console.log(
    `Between seeds: ${(100 * spread).toFixed(2)}%. From the long run: at most ${(100 * furthest).toFixed(2)}%.`,
  );
}
