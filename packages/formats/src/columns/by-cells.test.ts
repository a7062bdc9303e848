import { describe, expect, it } from "vitest";
import { loadInstance, loadRides, previewTables, surveyLog, writeBadRows } from "../index.js";

const table = (...lines) => ({ name: "log.csv", content: `${lines.join("\n")}\n` });
const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);
const TRIP = "52.5,13.4,52.52,13.43";
const POINTS = "from_lat,from_lon,to_lat,to_lon";
const rides = (header, ...rows) => table(`${header},${POINTS}`, ...rows.map((row) => `${row},${TRIP}`));

it.each([
  ["travelTime", "310", ["duration"]],
  ["Travel Time (min)", "10", ["duration"]],
  ["trip_time", "00:12:00", ["duration"]],
  ["ride time", "12", ["duration"]],
  ["pickup time,ride time", "8:00,12", ["time", "duration"]],
  ["pickup time,dropoff time,trip_time", "8:00,8:12,720", ["time", "dropoff_time", undefined]],
  ["Abfahrt,ride_time_min", "8:00,310", [undefined, "duration"]],
  ["time_utc,time_local", "2026-03-03 07:00,2026-03-03 08:00", [undefined, "time"]],
  ["trip time", "08:30", ["time"]],
  ["ride time", "510", ["time"]],
  ["Travel time", "2026-03-03 08:00", ["time"]],
  ["Trip Date and Time", "3/14/26 11:40", ["time"]],
])("takes %s with %s for %j", async (header, cells, fields) => {
  const [{ columns }] = await previewTables(rides(header, cells));
  expect(columns.slice(0, fields.length).map(({ field }) => field)).toEqual(fields);
});

it.each([
  "work_start,work_end",
  "On duty,Off duty",
  "start time,end time",
  "from,to",
  "login,logout",
  "Schichtbeginn,Schichtende",
])("finds a shift in %s", async (header) => {
  const fleet = {
    name: "a.csv",
    kind: "vehicle",
    content: `id,${header},lat,lon,break start\nv,06:00,10:00,52.5,13.4,08:00\n`,
  };
  const { instance, notes } = await loadInstance([rides("time", "9:00"), fleet]);
  expect(instance.vehicles[0]).toMatchObject({ window: { earliest: 360, latest: 600 } });
  expect(notes).toContain("a.csv: column 6 (break start): holds times, but is not used");
});

it("finds a shift in minutes, in a table of all kinds", async () => {
  const day = table(
    `kind,${POINTS},earliest,latest,work_start,work_end`,
    `ride,${TRIP},9:00,9:00,,`,
    "car,52.5,13.4,,,,,370,610",
  );
  expect((await loadInstance([day])).instance.vehicles[0].window).toEqual({ earliest: 370, latest: 610 });
});

it("doubts a time that may be a duration, and takes no span for an offset", async () => {
  expect((await loadRides(rides("Abfahrt,time", "8:00,00:12:00"))).notes[0]).toContain("--column time=Abfahrt");
  await expect(loadRides(rides("time", "08:00-10:00"))).rejects.toThrow("is a span of time");
});

it("counts the days of a month, and tells of a month that it does not count", async () => {
  const loaded = await loadRides(rides("Month,Pickup - Day of Month,Pickup - Time", "1,3,9:00", "2,5,9:00"));
  expect(timesOf(loaded)).toEqual([540, 540 + 2 * 1440]);
  expect(loaded.notes.join()).toContain("(Month): is not used, so rows that differ in it are planned on the same day");
});

it.each([
  ['"[[13.4,52.5],[13.41,52.6],[13.43, 52.52]]"', "POLYLINE"],
  ['"LINESTRING Z (13.4 52.5 30, 13.41 52.6 31, 13.43 52.52 9)"', "geometry"],
  ['"[(52.5, 13.4), (52.52, 13.43)]"', "gps (lat lon)"],
])("takes a trip's ends from %s", async (cell, header) => {
  const { instance } = await loadRides(table(`id,time,${header}`, `a,8:00,${cell}`));
  expect(instance.locations).toEqual([
    { x: 52.5, y: 13.4 },
    { x: 52.52, y: 13.43 },
  ]);
});

describe("notes", () => {
  it.each([
    ["fare,fare_currency", "18,CHF", "4200,HUF"],
    ["fare", "18 CHF", "HUF 4200"],
  ])("name two currencies first (%s)", async (header, first, second) => {
    const { notes } = await loadRides(rides(`time,${header}`, `8:00,${first}`, `9:00,${second}`));
    expect(notes[0]).toMatch(/row 3.*mixes CHF and HUF/);
  });

  it("tell of rows that repeat a time and both places", async () => {
    const { notes } = await surveyLog([
      table("time,from,to,Transaction", "8:10,A,B,Fare", "8:10,A,C,Fare", "8:10,A,B,Tip"),
    ]);
    expect(notes[0]).toBe("log.csv: row 4: repeats the time and both places of row 2, and is planned as another ride");
  });

  it("are two for an ordinary log, with the one that changes the answer first", async () => {
    const header = "pickup time,dropoff time,fare,currency,a,b,c,d,e,f,g,h";
    const log = rides(
      header,
      "2026-03-03 8:00,2026-03-03 8:20,€9,EUR,,,,,,,,",
      "2026-03-03 9:00,2026-03-03 9:20,9,EUR,,,,,,,,",
    );
    expect((await loadRides(log)).notes).toEqual([
      expect.stringContaining("uses a speed of"),
      "log.csv: reads pickup time as time; columns not used: currency, a, b, c, d, e and 3 more",
    ]);
  });
});

it("lists the columns when one is lacking, and never advises skipping every row", async () => {
  await expect(loadRides(rides("dep,travelTime", "28800,310"))).rejects.toThrow(
    "the columns are dep, travelTime (read as duration), from_lat",
  );
  const error = await loadRides(rides("time", "soon")).catch((thrown) => thrown);
  expect([error.message.includes("--skip-bad-rows"), error.needs]).toEqual([false, []]);
  expect((await surveyLog([rides("time", "soon")])).needs).toEqual(["vehicles"]);
});

it("writes a bad row as it was read, but never as a formula", async () => {
  const bad = [];
  await surveyLog([rides("id,time,ref2,memo", "-007,soon,-1234567890123456789,-1+2")], {
    onBadRow: (row) => bad.push(row),
  });
  expect(writeBadRows(bad)).toContain(",-007,soon,-1234567890123456789,'-1+2,");
});

it.each([
  ["Total", 1],
  ["Total 2", 2],
])("tells a total of one car from a second car called %s", async (id, count) => {
  const fleet = { name: "cars.csv", content: `id,lat,lon\nv,52.5,13.4\n${id},52.5,13.4\n` };
  expect((await loadInstance([rides("time", "9:00"), fleet])).instance.vehicles).toHaveLength(count);
});
