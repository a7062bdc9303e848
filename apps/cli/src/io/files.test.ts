import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";
import { planRuns } from "../experiments/plan-runs.js";
import { instanceName } from "../experiments/reference.js";
import { assertWritable, writeOutput } from "./write.js";

const BIN = join(ROOT, "apps/cli/bin/sarp.js");
const INSTANCE = join(ROOT, "packages/formats/fixtures/instance.txt");
const shell = (cwd, line) =>
  spawnSync("bash", ["-c", `sarp() { "$0" "${BIN}" "$@"; }; ${line}`, process.execPath], { cwd, encoding: "utf8" });

describe.skipIf(process.platform === "win32")("when the disk takes only a part", () => {
  const generate = "ulimit -f 8; sarp generate --passengers 200 --parcels 100";

  it("keeps the old file, leaves no other, and says so", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "a.txt"), "old");
    expect(shell(folder, `${generate} --out a.txt`)).toMatchObject({
      status: 2,
      stderr: "sarp: a.txt: the file would be larger than the system allows\n",
    });
    expect([readdirSync(folder), readFileSync(join(folder, "a.txt"), "utf8")]).toEqual([["a.txt"], "old"]);
  });

  it("says so of standard output", () => {
    expect(shell(scratchFolder(), `${generate} > a.txt`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("standard output: the file would be larger"),
    });
  });

  it("ends a campaign, with only whole records", () => {
    const folder = scratchFolder();
    expect(
      shell(folder, `ulimit -f 2; sarp bench ${INSTANCE} --runs 20 --iterations 9 --jobs 2 --out r`),
    ).toMatchObject({
      status: 2,
      stderr: "sarp: r/runs.jsonl: the file would be larger than the system allows\n",
    });
    expect(readFileSync(join(folder, "r/runs.jsonl"), "utf8")).toMatch(/^(\{.*\}\n)+$/);
  });
});

it.skipIf(process.platform === "win32")("reads a pipe, and stops one that never ends at the limit", () => {
  expect(JSON.parse(shell(ROOT, `cat ${INSTANCE} | sarp convert -`).stdout).passengers).toHaveLength(3);
  expect(shell(ROOT, "yes | sarp convert -").stderr).toContain("the limit is 256");
});

it.skipIf(process.platform === "win32")("knows bad input in a package that it loads after reading a pipe", () => {
  expect(shell(ROOT, `cat ${INSTANCE} | sarp solve - --method exact --threads 9999`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("sarp: threads: must be"),
  });
});

it.skipIf(process.platform === "win32")("starts from a kept plan that comes through a pipe", () => {
  const folder = scratchFolder();
  const solve = `sarp solve ${join(ROOT, "examples/day.csv")} --json`;
  // With no time to search, only the start can give a plan.
  const { stdout } = shell(
    folder,
    `${solve} --iterations 99 > old.json; ${solve} --time-limit 1e-9 --keep <(cat old.json)`,
  );
  expect(JSON.parse(stdout).routes).toEqual(JSON.parse(readFileSync(join(folder, "old.json"), "utf8")).routes);
});

it("writes through a link, keeps a file's rights, and makes folders", () => {
  const folder = scratchFolder();
  const [link, file] = [join(folder, "link"), join(folder, "new/file")];
  symlinkSync("new/file", link);
  writeOutput(link, "first");
  chmodSync(file, 0o600);
  writeOutput(link, "second");
  expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777, readFileSync(file, "utf8")]).toEqual([
    true,
    0o600,
    "second",
  ]);
  expect(() => assertWritable(link, [file])).toThrow("this file is also an input");
});

it("names a campaign's instance without its extension", () => {
  expect(["in/a.txt", "a.parquet", "a.csv.gz"].map(instanceName)).toEqual(["a", "a", "a"]);
});

it("refuses a campaign of more than a million runs", () => {
  const campaign = { paths: [INSTANCE], flags: {}, methods: ["ils", "paper"], policies: [], firstSeed: 1 };
  expect(() => planRuns({ ...campaign, runs: 500_001 })).toThrow("1000002 runs in all; the limit");
  expect(() => planRuns({ ...campaign, runs: 2, firstSeed: 2 ** 53 - 1 })).toThrow("leaves no room for 2 seeds");
});

it("takes a device for an output whose format goes by its name", () => {
  for (const line of ["solve examples/day.csv --iterations 9", "convert examples/day.csv", "plot examples/day.csv"])
    expect(sarpInThread(ROOT, `${line} --out /dev/null`), line).toMatchObject({ status: 0 });
});
