import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solveExactly } from "@sarp/exact";
import { loadInstance } from "@sarp/formats";
import { solve } from "@sarp/solver";
import { hasShared, SHARED, sarp } from "@sarp/testkit";
import { beforeEach, expect, it } from "vitest";

beforeEach(({ skip }) => skip(!hasShared, "the public instances are not in ../shared"));

async function* rowsOf(table, only = /./) {
  const lines = readFileSync(join(SHARED, "benchmarks", table), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  for (const [name, vehicles, maxDuration, metric, best] of lines
    .filter((line) => only.test(line))
    .map((line) => line.split(","))) {
    const files = [{ name, content: readFileSync(join(SHARED, "benchmarks", name)) }];
    const { instance } = await loadInstance(files, {
      vehicles: Number(vehicles),
      maxDuration: Number(maxDuration),
      metric,
    });
    yield { instance, best: expect.closeTo(Number(best), 3) };
  }
}

it("gives the paper's 28.107", () => {
  expect(sarp(SHARED, "solve instances/md-small/sarp-7-5-A-1.txt --vehicles 3").stdout).toMatch(/^Profit +28.107$/m);
});

it("finds and proves every optimum of Table 2, and those under the other metrics", async () => {
  for (const rows of [rowsOf("table2.csv"), rowsOf("small.csv", /day.*-8-4-/)]) {
    for await (const { instance, best } of rows) {
      expect(await solve(instance)).toMatchObject({ profit: best });
      expect(await solveExactly(instance, { iterations: 0 })).toMatchObject({ status: "optimal", profit: best });
    }
  }
});

it("names the passenger who makes the author's file infeasible", () => {
  const { status, stdout } = sarp(SHARED, "solve instances/infeasible/sarp-60-60-C-1.txt --iterations 1000");
  expect([status, stdout]).toEqual([
    3,
    expect.stringContaining("passenger 2 cannot finish within any vehicle's shift"),
  ]);
});

it("does not read San Francisco's degrees as kilometres", () => {
  expect(sarp(SHARED, "solve instances/day/sfsarp-8-4-1.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--metric"),
  });
});
