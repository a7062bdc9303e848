import { checkPlan } from "@sarp/model";
import { describe, expect, it } from "vitest";
import { loadInstance, loadRides, readInstance, surveyLog, writeInstance, writeTimetable } from "../../index.js";

const table = (...lines) => ({ name: "log.csv", content: `${lines.join("\n")}\n` });
const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);
const TRIP = "52.5,13.4,52.52,13.43";
const POINTS = "from_lat,from_lon,to_lat,to_lon";
const headed = (header, ...times) => table(`${header},${POINTS}`, ...times.map((time) => `${time},${TRIP}`));
const timed = (...times) => headed("time", ...times);
const FLEET = { vehicles: 1, start: { x: 52.5, y: 13.4 } };
const BERLIN = { timeZone: "Europe/Berlin" };

describe("a log in UTC", () => {
  // Los Angeles is 8 hours behind, so the first is on the 2nd there, and the others at 08:30 and 17:30 on the 3rd.
  it.each([
    ["time", "2026-03-03T07:00:00Z", "2026-03-03T16:30:00Z", "2026-03-04T01:30:00Z"],
    ["time", "20260303T070000Z", "2026-03-03 16:30:00.000+00", "2026-03-04 01:30:00 +0000 UTC"],
    ["time", "1772521200", "1772555400", "1772587800"],
    ["time", "03/03/2026 7:00 AM UTC", "03/03/2026 4:30 PM UTC", "03/04/2026 1:30 AM UTC", "03/14/2026 1:30 AM UTC"],
    ["time", "2026-03-03 02:00 EST", "2026-03-03 17:30 Europe/Berlin", "Wed Mar 04 2026 02:30:00 GMT+0100 (CET)"],
    ["pickup_time_utc", "2026-03-03 07:00", "2026-03-03 16:30", "2026-03-04 01:30"],
    ["date,time (UTC+1)", "2026-03-03,08:00", "2026-03-03,17:30", "2026-03-04,02:30"],
  ])("gets the zone's day and hours (%s: %s)", async (...cells) => {
    const loaded = await loadRides(headed(...cells), { day: "2026-03-03", timeZone: "America/Los_Angeles" });
    expect([timesOf(loaded), loaded.log.ridesByHour[17], loaded.log.days[0].day]).toEqual([
      [510, 1050],
      1,
      "2026-03-02",
    ]);
    expect(loaded.notes.join()).not.toContain("are in UTC");
  });

  it("is said first to be so by every reader, also in a refusal, with the zone of its points", async () => {
    const log = timed("2026-03-03T16:30:00Z");
    const note = /^log.csv: its times are in UTC.*--time-zone Europe\/Berlin$/m;
    for (const { notes } of [await loadRides(log), await loadInstance([log], FLEET), await surveyLog([log])])
      expect(notes[0]).toMatch(note);
    await expect(loadInstance([log])).rejects.toThrow(note);
    await expect(loadRides(log, { day: "2026-03-02" })).rejects.toThrow("--time-zone");
  });

  it("may be marked so by the option that names its column", async () => {
    expect(timesOf(await loadRides(timed("2026-03-03 07:00"), { ...BERLIN, columns: { time: "time (UTC)" } }))).toEqual(
      [480],
    );
  });

  it("folds by the local clock, summer or winter", async () => {
    const log = timed("2026-01-05T07:00Z", "2026-07-05T06:00Z");
    expect(timesOf(await loadRides(log, { ...BERLIN, day: "fold" }))).toEqual([480, 480]);
  });
});

it.each([
  ["time", "2026-02-20 18:00:00.000 America/Denver"],
  ["time", "2026-02-21T01:00:00+00:00[America/Denver]"],
  ["time,timezone", "2026-02-21T01:00:00Z,America/Denver"],
])("uses the zone that a file names (%s: %s)", async (...cells) => {
  expect(timesOf(await loadRides(headed(...cells), { day: "2026-02-20" }))).toEqual([1080]);
});

it.each(["Mars/Olympus", "BST", ""])("refuses the zone '%s'", async (timeZone) => {
  await expect(loadRides(timed("8:00"), { timeZone })).rejects.toThrow("is not known");
});

it("agrees with the engine's own calendar, through a year in zones of odd offsets", async () => {
  const instants = Array.from({ length: 300 }, (_, index) => new Date(Date.UTC(2026, 0, 1) + index * 1753 * 60_000));
  const log = timed(...instants.map((instant) => instant.toISOString()));
  for (const timeZone of ["Asia/Kathmandu", "Australia/Lord_Howe", "America/Santiago", "Pacific/Kiritimati"]) {
    const local = instants.map((instant) => instant.toLocaleString("sv-SE", { timeZone }));
    const folded = await loadRides(log, { timeZone, day: "fold" });
    expect(timesOf(folded)).toEqual(local.map((text) => 60 * text.slice(11, 13) + Number(text.slice(14, 16))));
    expect(folded.log.days.map(({ day }) => day)).toEqual([...new Set(local.map((text) => text.slice(0, 10)))]);
    // In a row, the rides are as far apart as they were.
    const [first, ...others] = timesOf(await loadRides(log, { timeZone }));
    expect(others.map((minutes) => minutes - first)).toEqual(others.map((_, index) => (index + 1) * 1753));
  }
});

describe("a day on which the clocks change", () => {
  const cars = (...shifts) => ({
    name: "cars.csv",
    content: `lat,lon,shift start,shift end\n${shifts.map((shift) => `52.5,13.4,${shift}\n`).join("")}`,
  });

  it("has shifts and a timetable by the wall clock, and minutes that elapse", async () => {
    const rides = timed("2026-10-25T02:30+02:00", "2026-10-25T02:30+01:00", "2026-10-25T15:50+01:00");
    const loaded = await loadInstance([rides, cars("00:00,06:00", "10:00,16:30")], BERLIN);
    const instance = readInstance(writeInstance(loaded.instance, "json").text);
    // From 03:00 on, an hour more has passed than the clock shows.
    expect(timesOf(loaded)).toEqual([150, 210, 950 + 60]);
    expect(instance.vehicles.map(({ window, maxDuration }) => [window.earliest, window.latest, maxDuration])).toEqual([
      [0, 420, 420],
      [660, 1050, 390],
    ]);
    const stops = (...requests) => requests.map((request) => ({ kind: "passenger", request }));
    const check = checkPlan(instance, {
      routes: [
        { vehicle: 0, stops: stops(0, 1) },
        { vehicle: 1, stops: stops(2) },
      ],
    });
    const starts = writeTimetable(instance, check.routes)
      .split("\n")
      .filter((line) => line.includes("passenger"))
      .map((line) => line.split(",")[5]);
    expect([check.feasible, starts]).toEqual([true, ["02:30:00", "02:30:00", "15:50:00"]]);
    expect(writeInstance(instance, "md").losses).toContain("the change of the clocks");
  });

  it("is 23 hours long in spring, and tells of a time that is skipped", async () => {
    const loaded = await loadInstance([timed("2026-03-29 01:00", "2026-03-29 02:30", "2026-03-29 12:00")], {
      ...BERLIN,
      ...FLEET,
    });
    expect([timesOf(loaded), loaded.instance.vehicles[0].window.latest]).toEqual([[60, 150, 660], 1380]);
    expect(loaded.notes[0]).toMatch(/row 3.*the clocks skip this time, so it is read as 03:30/);
  });

  it("tells of a time that comes twice, unless its letters say which", async () => {
    const loaded = await loadRides(timed("2026-10-25 02:30", "2026-10-25 02:40 CEST", "2026-10-25 02:40 CET"), BERLIN);
    expect([timesOf(loaded), loaded.notes[0]]).toEqual([
      [150, 160, 220],
      expect.stringMatching(/row 2.*comes twice[^(]*$/),
    ]);
  });

  it("may begin at 01:00, or follow a shift's start", async () => {
    expect(timesOf(await loadRides(timed("2026-09-06 08:00"), { timeZone: "America/Santiago" }))).toEqual([420]);
    const { instance } = await loadInstance([timed("2026-10-24 23:00"), cars("22:00,30:00")], BERLIN);
    expect(instance.vehicles[0]).toMatchObject({ window: { earliest: 1320, latest: 1860 }, maxDuration: 540 });
  });

  it("is like any other for a log of another day", async () => {
    const log = timed("2026-10-24 08:00:16");
    expect((await loadRides(log, BERLIN)).instance).toEqual((await loadRides(log)).instance);
  });
});
