import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sarp, scratchFolder, startSarp } from "@sarp/testkit";
import { expect, it, vi } from "vitest";
import { sarpInThread } from "../../test/sarp.js";
import { keyOf, readRecords } from "../experiments/records.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);
const results = (name) =>
  Object.fromEntries(readRecords(join(folder, name)).map((record) => [keyOf(record), record.routes]));
for (const seed of [1, 2]) run(`generate --passengers 6 --parcels 4 --seed ${seed} --out set/i${seed}.txt`);

it("gives the same runs whole, in shards, and after a kill -9 that leaves half a line", async () => {
  // While the file `hold` is there, the campaign gets no further than the first instance's three runs of ils.
  writeFileSync(
    join(folder, "held.mjs"),
    `import { existsSync } from "node:fs";
     export default () => (existsSync("hold") ? new Promise((done) => setTimeout(done, 1e9)) : () => []);`,
  );
  const campaign = "bench set --runs 3 --method ils --iterations 500 --policy held.mjs";
  expect(sarp(folder, `${campaign} --out whole`).stderr).toContain("12 runs done now");
  for (const shard of [1, 2, 3]) run(`${campaign} --out sharded --shard ${shard}/3 --jobs 1`);
  expect(results("sharded")).toEqual(results("whole"));

  const log = join(folder, "killed/runs.jsonl");
  const lines = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").length - 1 : 0);
  writeFileSync(join(folder, "hold"), "");
  const child = startSarp(folder, `${campaign} --out killed --jobs 1`);
  await vi.waitUntil(() => lines() === 3, { timeout: 60_000 });
  child.kill("SIGKILL");
  await once(child, "exit");
  rmSync(join(folder, "hold"));
  appendFileSync(log, '{"format":"sarp-run","version":1,"insta');
  expect(run(`${campaign} --out killed`).stderr).toContain("9 runs done now, 3 done before");
  expect(results("killed")).toEqual(results("whole"));
  expect(run(`${campaign} --out killed`).stderr).toContain("0 runs done now, 12 done before");
});

it("reports a bad instance, runs the rest, and keeps other options apart", () => {
  writeFileSync(join(folder, "broken.txt"), "1 5 1\n");
  const { status, stderr } = run("bench broken.txt set/i1.txt missing.txt --iterations 50 --out mixed");
  expect(status).toBe(2);
  expect(stderr).toMatch(/broken.txt: line 1: the header has 3 values/);
  expect(stderr).toContain("1 run done now, 0 done before, 2 failed");
  const { stdout } = run("bench set/i1.txt --iterations 60 --out mixed");
  expect(stdout.match(/^Every listed vehicle.*/gm)).toEqual([
    "Every listed vehicle; --iterations 50",
    "Every listed vehicle; --iterations 60",
  ]);
});

it("shows how a file was read, once", () => {
  const { stderr } = run("bench ~/packages/formats/fixtures/tables/units.csv --runs 2 --iterations 9 --out noted");
  expect(stderr.match(/row 2: skipped/g)).toHaveLength(1);
});

it("takes rules and known values from a reference, and keeps the two fleets apart", () => {
  writeFileSync(join(folder, "known.csv"), "file,vehicles,best,note\ni1.txt,4,1000,theirs\ni1.txt,,,\n");
  run("bench set --reference known.csv --method ils,exact --out known");
  const [header, ...rows] = run("report known --format csv")
    .stdout.trim()
    .split("\n")
    .map((line) => line.split(","));
  const [given, all] = rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
  expect(rows).toHaveLength(2);
  expect(given).toMatchObject({ K: "4", note: "theirs", exact_status: "optimal" });
  expect(Number(given.ils_gap_percent)).toBeCloseTo((1000 - given.ils_mean) / 10, 1);
  expect(all).toMatchObject({ K: "5", reference: "", ils_gap_percent: "0" });
});

it("reports on the first format of records, in every layout", () => {
  // The fixture's profits are 10, 10 for ils and 8, 9 for paper.
  const report = (flags) => run(`report ~/apps/cli/fixtures ${flags}`).stdout;
  expect(report("--format markdown")).toContain(
    "| a\\|b_1 | 2 | 9.000 | 8.500 | 0.707 | 0.200 | 15.00 | 10.000 | 10.000 | 0.000 | 0.200 | 0.00 |",
  );
  expect(report("--format latex")).toContain("a\\textbar{}b\\_1 & 2 & 9.000");
  expect(report("--plot gaps.svg")).toContain(
    "ils against paper: better on 1, worse on 0, equal on 0 instances; Wilcoxon signed-rank p = 1",
  );
  expect(readFileSync(join(folder, "gaps.svg"), "utf8")).toContain("runs within the gap");
});

it("runs replays beside a plan with hindsight, with every request optional for all", () => {
  // The first ride pays 10 for 1 km there and 1 km of trip. The second pays 10, but is 30 km away.
  const rides = "id,from_x,from_y,to_x,to_y,time,fare\nA,1,0,2,0,01:40,10\nB,32,0,33,0,05:00,10\n";
  writeFileSync(join(folder, "two.csv"), rides);
  writeFileSync(join(folder, "none.mjs"), "export default () => () => [];");
  writeFileSync(join(folder, "two-known.csv"), "file,best,flags\ntwo.csv,-13,\n");
  const campaign = "bench two.csv --vehicles 1 --start 0,0 --cost-per-km 1 --notice 60 --out live --policy insertion";
  expect(run(campaign).stderr).toContain("1 run done now");
  const { stderr, stdout } = run(`${campaign},none.mjs --method ils --reference two-known.csv`);
  expect(stderr).toContain("2 runs done now, 1 done before");
  expect(stdout).toMatch(/^Replays, with every request optional.*insertion rides served/s);
  expect(stdout).toMatch(/^ils: .* gap 0.00%.*\ninsertion: .* gap 0.00%.*\nnone.mjs@\w{6}: .* gap 100.00%/m);
  expect(stdout).toContain("The reference is not used for 1 instance");
  const [replayed] = readRecords(join(folder, "live"));
  expect(replayed).toMatchObject({ version: 2, profit: 8, service: { ridesServed: 1, ridesRefused: 1 } });
  expect(replayed.routes[0].stops[0].setsOff).toBeCloseTo(100 - 60 / 41);
});

it("fails the runs of a policy that never answers, and waits for one that takes its time", () => {
  writeFileSync(join(folder, "mute.mjs"), "export default () => () => new Promise(() => {});");
  writeFileSync(join(folder, "slow.mjs"), "export default () => () => new Promise((done) => setTimeout(done, 5, []));");
  const { status, stderr } = sarp(folder, "bench set --policy mute.mjs,slow.mjs --every 600 --jobs 1 --out mute");
  expect(stderr).toContain("i2.txt: mute.mjs: the policy failed at minute 0: it waits for a promise");
  expect([status, stderr]).toEqual([2, expect.stringContaining("2 runs done now, 0 done before, 2 failed")]);
});

it.each([
  ["--every 5", "--every is for replays"],
  ["--policy search --iterations 5", "--iterations is for --method"],
])("refuses %s, which no run would use", (flags, message) => {
  expect(run(`bench set --out unused ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
