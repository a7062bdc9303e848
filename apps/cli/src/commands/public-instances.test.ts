import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solveExactly } from "@sarp/exact";
import { loadInstance } from "@sarp/formats";
import { solve } from "@sarp/solver";
import { hasShared, SHARED } from "@sarp/testkit";
import { beforeEach, expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";
import { parseRuleFlags, rulesOf } from "../flags/rules.js";

beforeEach(({ skip }) => skip(!hasShared, "the public instances are not in ../shared"));

async function* rowsOf(table, only = /./) {
  const [header, ...lines] = readFileSync(join(SHARED, "benchmarks", table), "utf8")
    .trim()
    .split("\n");
  for (const cells of lines.filter((line) => only.test(line)).map((line) => line.split(","))) {
    const row = Object.fromEntries(header.split(",").map((key, column) => [key, cells[column]]));
    const files = [{ name: row.file, content: readFileSync(join(SHARED, "benchmarks", row.file)) }];
    const { instance } = await loadInstance(files, {
      ...rulesOf(row.flags ? parseRuleFlags(row.flags) : {}),
      vehicles: Number(row.vehicles),
      maxDuration: Number(row.max_duration),
      metric: row.metric,
    });
    yield { instance, best: expect.closeTo(Number(row.best), 3) };
  }
}

it("gives the paper's 28.107", () => {
  expect(sarpInThread(SHARED, "solve instances/md-small/sarp-7-5-A-1.txt --vehicles 3").stdout).toMatch(
    /^Profit +28.107$/m,
  );
});

it("finds and proves every optimum of Table 2, and those under the other metrics", async () => {
  for (const rows of [rowsOf("table2.csv"), rowsOf("small.csv", /day.*-8-4-/)]) {
    for await (const { instance, best } of rows) {
      expect(await solve(instance)).toMatchObject({ profit: best });
      expect(await solveExactly(instance, { iterations: 0 })).toMatchObject({ status: "optimal", profit: best });
    }
  }
});

it("finds and proves the known optima under the further rules", async () => {
  for (const rows of [rowsOf("rules.csv", /7-5-A-1/), rowsOf("published.csv", /sarp-(6-5-B|10-10-C)-1.*--carriage/)]) {
    for await (const { instance, best } of rows) {
      expect(await solve(instance)).toMatchObject({ profit: best });
      expect(await solveExactly(instance, { iterations: 0 })).toMatchObject({ status: "optimal", profit: best });
    }
  }
});

it("names the passenger who makes the author's file infeasible", () => {
  const { status, stdout } = sarpInThread(SHARED, "solve instances/infeasible/sarp-60-60-C-1.txt --iterations 1000");
  expect([status, stdout]).toEqual([
    3,
    expect.stringContaining("passenger 2 cannot finish within any vehicle's shift"),
  ]);
});

it("does not read San Francisco's degrees as kilometres", () => {
  expect(sarpInThread(SHARED, "solve instances/day/sfsarp-8-4-1.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--metric"),
  });
});
