import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { solve } from "@sarp/solver";
import { readCaseTable } from "./cases.js";
import { mean, printTable, seedsUpTo } from "./figures.js";
import { readLiLim } from "./li-lim-file.js";

/** Solves a table with `file,best_vehicles,best_distance`. Distances are compared only where the fleets are equal. */
export async function compareWithLiLim(table: string, timeLimit: number, seeds: number): Promise<void> {
  const rows: string[][] = [];
  const excesses: number[] = [];
  let [allBest, allUsed] = [0, 0];
  for (const cell of await readCaseTable(table)) {
    const file = join(dirname(table), cell("file"));
    const instance = readLiLim(readFileSync(file, "utf8"), file);
    const [bestVehicles, bestDistance] = [Number(cell("best_vehicles")), Number(cell("best_distance"))];
    const runs: { vehicles: number; km: number }[] = [];
    for (const seed of seedsUpTo(seeds)) {
      const { routes, breakdown } = await solve(instance, { timeLimit, seed });
      if (!breakdown) throw new Error(`no plan for ${file} with seed ${seed}`);
      runs.push({ vehicles: routes.length, km: breakdown.connectionKm });
    }
    const own = runs.filter(({ vehicles }) => vehicles === bestVehicles).map(({ km }) => 100 * (km / bestDistance - 1));
    excesses.push(...own);
    allBest += bestVehicles;
    allUsed += mean(runs.map(({ vehicles }) => vehicles));
    const used = runs.map(({ vehicles }) => vehicles).join(", ");
    const excess = own.length > 0 ? mean(own).toFixed(2) : "";
    rows.push([basename(file, ".txt"), String(bestVehicles), used, bestDistance.toFixed(2), excess]);
  }
  printTable([
    ["Instance", "Best known vehicles", "Ours", "Best known distance", "Ours is longer by, %"],
    ...rows,
    ["all", String(allBest), allUsed.toFixed(1), "", mean(excesses).toFixed(2)],
  ]);
}
