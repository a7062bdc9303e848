import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder, startSarp } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const read = (name) => readFileSync(join(folder, name), "utf8");
const QUICK = "--iterations 100";
const LOG = "~/examples/trips.csv";
const json = (line, replays = "--no-replay ") =>
  JSON.parse(sarpInThread(folder, `study ${line} ${QUICK} ${replays}--json`).stdout);
const assumed = ({ assumptions }) =>
  Object.fromEntries(assumptions.map((one) => [one.subject, `${one.text} (${one.source})`]));

it("takes the busiest day without its bad rows, and writes four files in which a name stays text", () => {
  copyFileSync(join(ROOT, "examples/trips.csv"), join(folder, "<b>.csv"));
  const { status, stdout, stderr } = sarpInThread(folder, `study <b>.csv ${QUICK} --threads 2`);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/2026-03-03, the busiest of 3 days.*4 of 64 rows as bad/s),
  ]);
  expect(stdout).toMatch(/^Parcels offered +3 +9 +25$/m);
  const { rows, withoutForesight, answer, command } = JSON.parse(read("study/study.json"));
  expect(command).toBe(`sarp study '<b>.csv' ${QUICK} --threads 2`);
  expect(read("study/study.csv").trim().split("\n")).toHaveLength(1 + 3 * 3);
  expect(read("study/report.html")).toContain(answer[2]);
  expect(read("study/report.html")).toContain("sarp study &#39;&lt;b&gt;.csv&#39;");
  expect(read("study/report.html") + read("study/curves.svg")).not.toContain("<b>");
  expect(stdout).toMatch(/^Gain without foresight, \$ +– +-?\d+ .*–$/m);
  expect(read("study/study.csv").match(/,,,,,$/gm)).toHaveLength(2 * 3);
  expect(json(`${LOG} --threads 1`, "")).toMatchObject({ rows, withoutForesight });
});

it("puts the user's parcels, fleet and rules in place of what is made up", () => {
  const parcels = [1, 2, 3, 4].map((id) => `P${id},52.5${id},13.40,52.50,13.4${id},10:00,15:00`);
  writeFileSync(
    join(folder, "parcels.csv"),
    `id,from_lat,from_lon,to_lat,to_lon,earliest,deliver_by\n${parcels.join("\n")}`,
  );
  const cars = Array.from({ length: 20 }, (_, id) => `V${id},52.51,13.40,7`);
  writeFileSync(join(folder, "cars.csv"), `id,lat,lon,capacity\n${cars.join("\n")}`);
  writeFileSync(join(folder, "rules.json"), '{ "capacity": 2, "costPerKm": 0.3, "maxDuration": 600 }');

  const own = json(`${LOG} --parcels parcels.csv --rules rules.json --max-duration 540 --draws 1 --threads 1`);
  expect(own.rows.map(({ offered }) => offered)).toEqual([1, 2, 4]);
  expect(assumed(own)).toMatchObject({
    "Rides' trips": expect.stringContaining("(from the log)"),
    Speed: "21.9 km/h all day (from the log)",
    Fleet: expect.stringContaining("(made up)"),
    Shifts: "at most 9 hours (given)",
    "Room in a car": "2 parcels (given)",
    "Driving costs": "0.30 a km (given)",
  });
  const withCars = assumed(json(`${LOG} --fleet cars.csv --parcels 5 --draws 1 --no-logged-trips`));
  expect(withCars).toMatchObject({ Fleet: "20 cars at every volume (given)", "Room in a car": "7 parcels (given)" });
  expect(withCars).not.toHaveProperty("Rides' trips");
});

it("applies a file's rules on bookings once, as it does the flags", () => {
  writeFileSync(join(folder, "booked.json"), '{ "onDemand": true, "notice": 30 }');
  const rows = (rules) => json(`${LOG} ${rules} --parcels 5 --draws 1 --threads 1`).rows;
  expect(rows("--rules booked.json")).toEqual(rows("--on-demand --notice 30"));
});

it("does not say that the log lists the booking times that --on-demand gives", () => {
  writeFileSync(join(folder, "unbooked.csv"), "x1,y1,x2,y2,time\n100,200,104,203,9:00\n105,205,101,202,11:00\n");
  const found = json("unbooked.csv --on-demand --parcels 2 --draws 1 --threads 1", "");
  expect(assumed(found)["Rides are booked"]).toBe("with no notice (made up)");
});

it("writes its report to a device", () => {
  const { stdout } = sarpInThread(folder, `study ${LOG} ${QUICK} --parcels 2 --draws 1 --no-replay --out /dev/stdout`);
  expect(stdout).toContain("<!doctype html>");
});

it.each(["day.txt", "day.json"])("studies the whole instance %s", (name) => {
  sarpInThread(folder, `generate --passengers 7 --parcels 4 --out ${name}`);
  const { vehicles, rows } = json(`${name} --draws 1 --threads 1`);
  expect([vehicles, rows.map(({ offered }) => offered)]).toEqual([6, [1, 2, 4]]);
});

it.each([
  ["--vehicles 1", 3, /give at least \d+ vehicles/],
  ["--parcel-hours 17-9", 2, /--parcel-hours: must lie in order/],
  ["--out study.pdf", 2, /must end in one of .html, .csv, .json, .svg/],
  ["--no-skip-bad-rows", 2, /--skip-bad-rows/],
])("refuses %s", (flags, code, message) => {
  const { status, stderr } = sarpInThread(folder, `study ${LOG} ${QUICK} ${flags}`);
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
});

it("gives the finished rows on Ctrl-C", async () => {
  const child = startSarp(folder, `study ${LOG} ${QUICK} --draws 1000 --threads 2 --json`);
  let stdout = "";
  child.stdout.on("data", (data) => (stdout += data));
  child.stderr.on("data", (data) => /[1-9]\d* of 3000 days/.test(data) && child.kill("SIGINT"));
  expect(await once(child, "close")).toEqual([0, null]);
  const { rows, rowsPlanned, warnings } = JSON.parse(stdout);
  expect([rows.length > 0, rows.length < rowsPlanned, warnings[0]]).toEqual([
    true,
    true,
    expect.stringMatching(/stopped/),
  ]);
});
