import { createHash } from "node:crypto";
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadRides } from "@sarp/formats";
import { completeLog } from "@sarp/generator";
import { compare } from "@sarp/solver";
import { hasShared, ROOT, SHARED, scratchFolder } from "@sarp/testkit";
import { beforeEach, describe, expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const LOG = "~/examples/trips.csv";

it("stops at bad rows, lists them, and goes on when told to", () => {
  const folder = scratchFolder();
  const line = `generate --rides ${LOG} --day 2026-03-03 --parcels 5`;
  expect(sarpInThread(folder, `${line} --bad-rows bad.csv`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--skip-bad-rows"),
  });
  expect(readFileSync(join(folder, "bad.csv"), "utf8").match(/T1\d+/g)).toEqual(["T1046", "T1059", "T1078", "T1091"]);
  const { stdout, stderr } = sarpInThread(folder, `${line} --skip-bad-rows --vehicles 30`);
  expect(JSON.parse(stdout).passengers).toHaveLength(64 - 4);
  expect(stderr).toContain("5 parcels and 30 vehicles are made up");
});

it("describes a log without a fleet", () => {
  const { status, stdout } = sarpInThread(ROOT, `describe ${LOG}`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/3 days.*Rides by hour.*4 cancelled.*41 km\/h is far/s)]);
});

it("takes --rides in place of a file, whatever its name", () => {
  const folder = scratchFolder();
  cpSync(join(ROOT, "packages/formats/fixtures/tables/nyc_taxi.csv"), join(folder, "parcels.csv"));
  const flags = "--rides parcels.csv --vehicles 2 --start 40.75,-73.99";
  expect(sarpInThread(folder, `solve ${flags} --out plan.json`).stdout).toContain("2 passengers, 0 parcels");
  expect(sarpInThread(folder, `check plan.json ${flags}`).status).toBe(0);
});

it("draws a family from a log, and notices when that changes", () => {
  const folder = scratchFolder();
  for (const name of ["trips.csv", "log-family.json"]) cpSync(join(ROOT, "examples", name), join(folder, "in", name));
  sarpInThread(folder, "family in/log-family.json --out out");
  const sha256 = createHash("sha256")
    .update(readFileSync(join(folder, "in/trips.csv")))
    .digest("hex");
  expect(JSON.parse(readFileSync(join(folder, "out/manifest.json"), "utf8"))).toMatchObject({
    version: 2,
    spec: { log: { file: "../in/trips.csv", sha256: { file: sha256 } } },
  });
  expect(sarpInThread(folder, "family out --verify").stdout).toContain("All 12 instances match");
  appendFileSync(join(folder, "in/trips.csv"), "\n");
  expect(sarpInThread(folder, "family out --verify")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("trips.csv: differs"),
  });
});

describe("New York's trip records", () => {
  beforeEach(({ skip }) => skip(!hasShared, "the trip records are not in ../shared"));
  const open = (name) => ({ name, content: readFileSync(join(SHARED, "trips", name)) });
  const columns = { fare: "1", time: "2", from_lon: "3", from_lat: "4", to_lon: "5", to_lat: "6" };

  it.each([
    ["yellow_tripdata_2015-01.csv", { day: "2015-01-15", skipBadRows: true }],
    ["yellow_tripdata_2009-01.csv", { day: "fold" }],
    ["no-header.csv", { day: "fold", columns }],
  ])("give a comparison from %s", async (name, options) => {
    const { instance } = await loadRides(open(name), options);
    const { passengersOnly, shared } = await compare(completeLog(instance, { parcels: 20, lambda: 5, seed: 1 }), {
      iterations: 5000,
    });
    expect(passengersOnly.status).toBe("feasible");
    expect(shared.profit).toBeGreaterThan(passengersOnly.profit);
  });

  it.each([
    ["yellow_tripdata_2015-01.csv", ["skipBadRows"], "45 of 1999 rows are bad"],
    ["zones-2019-03.csv", ["places"], "--places"],
    ["yellow_tripdata_sample.parquet", ["places", "skipBadRows"], "of 5000 rows"],
    ["no-header.csv", ["columns"], "--column from_lon=3"],
  ])("say what %s needs", async (name, needs, text) => {
    await expect(loadRides(open(name))).rejects.toMatchObject({ needs, message: expect.stringContaining(text) });
  });
});
