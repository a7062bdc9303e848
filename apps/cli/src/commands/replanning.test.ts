import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@sarp/testkit";
import { beforeAll, expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const write = (name, ...rows) =>
  writeFileSync(join(folder, name), ["kind,id,x1,y1,x2,y2,time,status", "car,c,0,0,,,,", ...rows, ""].join("\n"));
const run = (line) => sarpInThread(folder, `${line} --speed 60${line.startsWith("solve") ? " --iterations 50" : ""}`);
const stopsIn = (name) =>
  JSON.parse(readFileSync(join(folder, name))).routes[0].stops.map(({ id, setsOff }) => `${id} ${setsOff}`);
const [a, b, c] = ["ride,a,2,0,4,0,8:00,", "ride,b,6,0,8,0,12:00,", "ride,c,8,0,9,0,14:00,"];

beforeAll(() => {
  write("day.csv", a, b, c);
  write("later.csv", "ride,new,5,0,6,0,10:00,", a, b, `${c}cancelled`);
  run("solve day.csv --out plan.json");
});

it("fits in a new row and a cancellation, for a plan that passes the checker and can be replanned", () => {
  const { stdout, stderr } = run("solve later.csv --initial plan.json --now 9:00 --wait-in-place --out next.json");
  expect(stdout).toMatch(/Planned from 09:00 on, with the 1 stop.*set off.*passenger {2}new {2}1\.0 +09:59 +10:00/s);
  expect(stderr.trim().split("\n")).toEqual([
    "sarp: later.csv: leaves out 1 of 5 rows as cancelled",
    'sarp: plan.json: passenger "c" is in this plan, but no longer in the instance',
  ]);
  expect(stopsIn("next.json")).toEqual(["a 478", "new 599", "b 720"]);
  expect(run("check later.csv next.json").status).toBe(0);
  const again = run("solve later.csv --initial next.json --now 10:05 --method exact --json");
  expect(JSON.parse(again.stdout)).toMatchObject({ version: 2, now: 605, status: "optimal" });
  expect(again.stderr).not.toContain("was planned at");
  expect(run("solve later.csv --initial next.json --now 1:30").stderr).toContain(
    "planned at 09:00, which is after 01:30",
  );
});

it("keeps its promises where a new row finds no car, and its advice leads on from the same file", () => {
  const { status, stdout, stderr } = run("solve later.csv --initial plan.json --now 9:00 --out stuck.json");
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/reach passenger new by 10:00.*leaves out 1 passenger: new/s),
  ]);
  expect(stderr).toMatch(/--optional-rides turns down.*such as c for b at 12:00.*--wait-in-place/s);
  expect(run("solve later.csv --initial stuck.json --now 9:00 --optional-rides --out stuck.json").status).toBe(0);
  expect(stopsIn("stuck.json")).toEqual(["a 478", "b 492"]);
  expect(run("check later.csv stuck.json")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("add --optional-rides"),
  });
  run("solve later.csv --keep stuck.json --initial stuck.json --out afresh.json");
  expect(stopsIn("afresh.json")).toEqual(["a undefined", "new undefined", "b undefined"]);
});

it("refuses the paper's method where parcels are promised", () => {
  write("parcel.csv", a, "parcel,p,4,0,9,0,9:00,");
  run("solve parcel.csv --out parcel.json");
  expect(run("solve parcel.csv --initial parcel.json --now 8:05 --method paper")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("the method paper cannot go on from a plan with parcels aboard or promised"),
  });
});
