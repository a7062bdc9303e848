import { type Result, type SearchPart, solve } from "@sarp/solver";
import type { Case } from "./cases.js";
import { gap, mean, printTable, seedsUpTo } from "./figures.js";

const WARM_UP_SECONDS = 1;
const SAME_PROFIT = 1e-3;

/** Runs the whole search, and the search without each of `parts`, in this process once it is compiled. */
export async function switchOff(
  cases: readonly Case[],
  parts: readonly SearchPart[],
  timeLimit: number,
  seeds: number,
): Promise<void> {
  const variants = [[], ...parts.map((part) => [part])];
  for (const without of variants)
    await solve(cases[0].instance, { timeLimit: WARM_UP_SECONDS / Math.sqrt(variants.length), without });
  const runs: { variant: number; profit: number | null; best: number }[] = [];
  for (const { instance, best: known } of cases) {
    const results: [number, Result][] = [];
    for (const seed of seedsUpTo(seeds)) {
      for (const [variant, without] of variants.entries())
        results.push([variant, await solve(instance, { timeLimit, seed, without })]);
    }
    const best = known ?? Math.max(...results.map(([, { profit }]) => profit ?? -Infinity));
    runs.push(...results.map(([variant, { profit }]) => ({ variant, profit, best })));
  }
  const rows = variants.map(([part = "nothing"], index) => {
    const own = runs.filter(({ variant }) => variant === index);
    const gaps = own.flatMap(({ profit, best }) => (profit === null ? [] : [gap(profit, best)]));
    const hits = own.filter(({ profit, best }) => profit !== null && profit > best - SAME_PROFIT);
    return [part, mean(gaps).toFixed(3), `${hits.length} of ${own.length}`, String(own.length - gaps.length)];
  });
  printTable([["Without", "Mean gap, %", "At the best", "No plan"], ...rows]);
}
