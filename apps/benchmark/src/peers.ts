import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeInstance } from "@sarp/formats";
import { checkPlan } from "@sarp/model";
import { drawLines } from "@sarp/plot";
import type { Case } from "./cases.js";
import { gap, mean, printTable, seedsUpTo } from "./figures.js";
import { hasPyvrp, runPyvrp, writeForPyvrp } from "./pyvrp.js";

export interface PeerOptions {
  readonly seconds: readonly number[];
  readonly seeds: number;
  readonly plot?: string;
}

interface Trial {
  readonly method: string;
  readonly budget: number;
  readonly seconds: number;
  /** By our checker; undefined if the plan breaks a rule. */
  readonly profit: number | undefined;
}

const SARP = fileURLToPath(new URL("../node_modules/@sarp/cli/bin/sarp.js", import.meta.url));

function runSarp(file: string, method: string, seconds: number, seed: number): string {
  const flags = ["--method", method, "--time-limit", String(seconds), "--seed", String(seed), "--json"];
  return spawnSync(process.execPath, [SARP, "solve", file, ...flags], { encoding: "utf8", maxBuffer: 2 ** 28 }).stdout;
}

/** One run at a time, each in a new process, with the methods taking turns so that noise hits them alike. */
function race({ instance }: Case, methods: readonly string[], { seconds, seeds }: PeerOptions): Trial[] {
  const folder = mkdtempSync(join(tmpdir(), "sarp-benchmark-"));
  const file = join(folder, "instance.json");
  writeFileSync(file, writeInstance(instance, "json").text);
  if (methods.includes("PyVRP")) writeForPyvrp(instance, folder);
  const trials = seconds.flatMap((budget) =>
    seedsUpTo(seeds).flatMap((seed) =>
      methods.map((method): Trial => {
        const plan = JSON.parse(
          method === "PyVRP" ? runPyvrp(folder, budget, seed) : runSarp(file, method, budget, seed),
        );
        const { feasible, profit } = checkPlan(instance, plan);
        console.error(
          `${instance.name} ${method} ${budget} s seed ${seed}: ${feasible ? profit.toFixed(2) : "no plan"} in ${plan.seconds.toFixed(2)} s`,
        );
        return { method, budget, seconds: plan.seconds, profit: feasible ? profit : undefined };
      }),
    ),
  );
  rmSync(folder, { recursive: true });
  return trials;
}

export function comparePeers(cases: readonly Case[], options: PeerOptions): void {
  const methods = ["ils", ...(hasPyvrp() ? ["PyVRP"] : []), "paper"];
  if (!methods.includes("PyVRP"))
    console.error("PyVRP with shipments is not installed, so it is left out. PYTHON names the interpreter.");
  const columns = methods.flatMap((method) => options.seconds.map((budget) => ({ method, budget })));
  const rows = cases.map((item) => {
    const trials = race(item, methods, options);
    const best = item.best ?? Math.max(...trials.map(({ profit }) => profit ?? -Infinity));
    // NaN, unless every seed found a plan.
    const gaps = columns.map(({ method, budget }) =>
      mean(
        trials
          .filter((trial) => trial.method === method && trial.budget === budget)
          .map(({ profit }) => gap(profit ?? Number.NaN, best)),
      ),
    );
    return { name: item.instance.name, best, gaps };
  });
  const show = (value: number): string => (Number.isNaN(value) ? "no plan" : value.toFixed(2));
  printTable([
    ["Gap, %", "best", ...columns.map(({ method, budget }) => `${method} ${budget} s`)],
    ...rows.map(({ name, best, gaps }) => [name, best.toFixed(2), ...gaps.map(show)]),
    [
      "mean where there is a plan",
      "",
      ...columns.map((_, column) => show(mean(rows.map(({ gaps }) => gaps[column]).filter(Number.isFinite)))),
    ],
  ]);
  if (!options.plot) return;
  // A median needs no plan on every instance: a miss just counts as the worst gap.
  const median = (column: number): number =>
    rows.map(({ gaps }) => (Number.isNaN(gaps[column]) ? Infinity : gaps[column])).sort((a, b) => a - b)[
      rows.length >> 1
    ];
  const series = methods.map((name) => ({
    name,
    points: columns.flatMap(({ method, budget }, column) =>
      method === name && median(column) < Infinity ? [{ x: budget, y: median(column) }] : [],
    ),
  }));
  const axes = {
    x: { name: "time limit, seconds", logAbove: 0.01 },
    y: { name: "median gap to the best known, %", logAbove: 0.1 },
  };
  writeFileSync(options.plot, `${drawLines(series, { width: 640, height: 380, opaque: true, ...axes })}\n`);
}
