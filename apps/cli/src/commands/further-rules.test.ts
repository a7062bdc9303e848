import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "@sarp/formats";
import { scratchFolder, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);

// The ride pays 50 for 20 km, and the parcel 34 for 29 km along the same road.
const instance = sketch({
  passengers: [{ from: [10, 0], to: [30, 0] }],
  parcels: [{ from: [4, 0], to: [33, 0] }],
  vehicles: [{}, { start: [-1, 0] }],
});
writeFileSync(join(folder, "a.json"), writeInstance(instance, "json").text);

it("compares the policies in one table", () => {
  const [alone, along, inTurn] = [50 - 30, 50 + 34 - 33, 50 + 34 - (4 + 29 + 23 + 20)];
  const second = alone + 34 - (5 + 29);
  const { policies, gain } = JSON.parse(run("compare a.json --carriage all --json").stdout);
  expect(policies.map(({ name, profit }) => [name, profit])).toEqual([
    ["passengers-only", alone],
    ["rides-kept", along],
    ["across", along],
    ["attached", along],
    ["dedicated", second],
    ["apart", Math.max(second, inTurn)],
    ["free", along],
  ]);
  expect(gain).toBe(along - alone);
  expect(run("compare a.json --carriage across,apart").stdout).toMatch(
    /Passengers only +Same routes +Across +Apart +Change\nProfit +20.00 +20.00 +51.00 +20.00 /,
  );
});

it("keeps a plan, and checks against it", () => {
  writeFileSync(join(folder, "old.json"), '{"routes":[{"vehicle":1,"stops":[{"kind":"passenger","request":0}]}]}');
  expect(JSON.parse(run("solve a.json --keep old.json --json").stdout).profit).toBe(50 + 34 - 34);
  expect(run("solve a.json --passengers-only --out new.json").stdout).toMatch(/^Profit +20.000$/m);
  expect(run("check a.json new.json --keep old.json")).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("passenger r0 is fixed to vehicle v1"),
  });
});

it("prints the way home, and why a ride is turned down", () => {
  expect(run("solve a.json --return").stdout).toMatch(/^ +end +33.0 +02:51$/m);
  expect(run("solve a.json --return --optional-rides --carriage apart").stdout).toMatch(
    /0 of 1 ride served.*Rides turned down\n +r0 +unprofitable by 10.00/s,
  );
});

it("gives pictures the reasons of the plan, for the fleet that it had", () => {
  // Only the second vehicle could reach the optional ride, and the required one does not need it.
  const apart = sketch({
    passengers: [
      { from: [10, 0], to: [30, 0], at: 100 },
      { from: [900, 0], to: [910, 0], at: 100, optional: true },
    ],
    vehicles: [{}, { start: [900, 0] }],
  });
  writeFileSync(join(folder, "apart.json"), writeInstance(apart, "json").text);
  run("solve apart.json --vehicles min --out apart.svg");
  expect(readFileSync(join(folder, "apart.svg"), "utf8")).toContain("of the shortened fleet (the first 1 of 2)");
});

it("plots why a plan without routes turns its rides down", () => {
  writeFileSync(join(folder, "idle.json"), '{"routes":[]}');
  expect(run("plot a.json idle.json --return --optional-rides").stdout).toContain("unprofitable by 10.00");
});

it("refuses a rule that the method cannot honour", () => {
  expect(run("solve a.json --return --method paper")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("the method paper cannot honour vehicles that return"),
  });
});

it("names a campaign's rules as flags, and the file that a method refuses", () => {
  expect(run("bench a.json --return --method paper,ils --iterations 9 --out refused --jobs 1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a.json: the method paper cannot honour"),
    stdout: expect.stringMatching(/^Every listed vehicle; --iterations 9 --return$/m),
  });
});

it("runs a campaign under the rules in a reference's flags", () => {
  writeFileSync(join(folder, "known.csv"), "file,flags,best\na.json,,51\na.json,--carriage apart,20\n");
  const { stdout } = run("bench a.json --reference known.csv --out runs --jobs 1");
  expect(stdout).toMatch(/51.00.*20.00|20.00.*51.00/s);
  expect(stdout).toContain("--carriage apart");
});
