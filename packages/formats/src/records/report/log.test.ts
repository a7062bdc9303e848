import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { loadInstance, loadRides, previewTables, surveyLog, TableError, writeBadRows } from "../../index.js";

const fixture = (name) => ({
  name,
  content: readFileSync(new URL(`../../../fixtures/tables/${name}`, import.meta.url)),
});
const table = (...lines) => ({ name: "log.csv", content: `${lines.join("\n")}\n` });
const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);
const idsOf = ({ instance }) => instance.passengers.map(({ id }) => id);
const TRIP = "52.5,13.4,52.52,13.43";
const POINTS = "from_lat,from_lon,to_lat,to_lon";
const timed = (...times) => table(`time,${POINTS}`, ...times.map((time) => `${time},${TRIP}`));

describe("bad rows", () => {
  const dirty = table(
    `id,time,${POINTS},fare,status`,
    ...["a", "b", "c"].map((id) => `${id},8:00,${TRIP},9,done`),
    `d,,,,,,,Cancelled by rider`,
    `e,8:00,${TRIP},9,5,done`,
    "f,8:00,52.5,13.4,,,9,done",
    "g,8:00,0,0,0,0,-1,done",
    "h,8:00,52.5,13.4,48.1,11.6,9,done",
    `i,soon,${TRIP},9,done`,
    `j,8:00,${TRIP},-9,done`,
    `k,8:00,${TRIP},=1+1,done`,
    `a,8:00,${TRIP},9,done`,
    `d,8:10,${TRIP},9,done`,
  );
  const causes = "cancelled misshapen no-point zero-point far-off time negative-fare value repeated-id".split(" ");

  it("stop the run, and say how to go on", async () => {
    const error = await loadRides(dirty).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TableError);
    expect(error.needs).toEqual(["keepFarOff", "skipBadRows"]);
    expect(error.log.badRows.map(({ cause, count }) => [cause, count])).toEqual(causes.map((cause) => [cause, 1]));
    expect(error.message).toMatch(/row 5, column 8 \(status\).*9 of 13 rows are bad: 1 cancelled; .*--skip-bad-rows/s);
  });

  it("are left out, counted and listed whole", async () => {
    const bad = [];
    const loaded = await loadRides(dirty, { skipBadRows: true, onBadRow: (row) => bad.push(row) });
    expect(idsOf(loaded)).toEqual(["a", "b", "c", "d"]);
    expect(loaded.notes.join()).toContain("leaves out 9 of 13 rows as bad");
    const listed = parse(writeBadRows(bad), { columns: true, relax_column_count: true });
    expect(listed.map(({ source_row, cause }) => [Number(source_row), cause])).toEqual(
      causes.map((cause, index) => [index + 5, cause]),
    );
    expect([listed[6].fare, listed[7].fare]).toEqual(["-9", "'=1+1"]);
  });

  it("are shown five of a cause, though the error holds them all", async () => {
    const { message, faults } = await loadRides(timed("8:00", ...Array(20).fill("soon"))).catch((thrown) => thrown);
    expect([message.match(/is not a time/g).length, faults.length]).toEqual([5, 20]);
  });

  it("are counted right after those that are shown", async () => {
    const log = timed("8:00", ...Array(20).fill("soon"));
    await expect(loadInstance([log])).rejects.toThrow(/not a time.*\n.*and 15 more like these\n.*no vehicles/);
  });

  it.each([
    ["zero-row.csv", ["a", "b"]],
    ["negative-fare.csv", ["a"]],
  ])("in %s leave %j", async (name, ids) => {
    expect(idsOf(await loadRides(fixture(name), { skipBadRows: true }))).toEqual(ids);
  });

  it("never include a cell that an option would settle", async () => {
    const error = await loadRides(timed("01/02/2026 8:00", "01/03/2026 8:00"), { skipBadRows: true }).catch(
      (thrown) => thrown,
    );
    expect(error.needs).toEqual(["dateOrder"]);
  });

  it("may not be all", async () => {
    await expect(loadRides(timed("soon"), { skipBadRows: true })).rejects.toThrow("no row is left");
  });

  it("include a far-off point in a log, but not in a planned day", async () => {
    // 1.2 degrees north are 133 km.
    const far = table(`time,${POINTS}`, `8:00,${TRIP}`, `9:00,${TRIP}`, "10:00,52.5,13.4,53.7,13.4");
    await expect(loadRides(far)).rejects.toThrow("--keep-far-off");
    expect(timesOf(await loadRides(far, { keepFarOff: true }))).toHaveLength(3);
    const planned = await loadInstance([far], { vehicles: 1, start: { x: 52.5, y: 13.4 } });
    expect(planned.notes.join()).toContain("km from the other points");
  });
});

describe("a cancelled trip", () => {
  const flagged = (header, good, bad) =>
    table(`time,${POINTS},${header}`, `8:00,${TRIP},${good}`, `9:00,${TRIP},${bad}`);

  it.each([
    ["Trip or Order Status", "COMPLETED", "DRIVER_CANCELED"],
    ["Status", "Trip Completed", "No Cars Available"],
    ["booking_status", "ok", "no-show"],
    ["is_cancelled", "false", "true"],
    ["Cancelled", "0", "1"],
    ["cancellation_reason", "", "too slow"],
  ])("is known by %s", async (...cells) => {
    await expect(loadRides(flagged(...cells))).rejects.toThrow("1 cancelled");
    expect(timesOf(await loadRides(flagged(...cells), { skipBadRows: true }))).toEqual([480]);
  });

  it("just drops out of a fleet's own day, if ids keep the other rows' names and nothing else is wrong", async () => {
    const rows = [`a,8:00,${TRIP},cancelled`, `b,9:00,${TRIP},`];
    const load = (...lines) => loadInstance([table(...lines)], { vehicles: 1, start: { x: 52.5, y: 13.4 } });
    const loaded = await load(`id,time,${POINTS},status`, ...rows);
    expect(idsOf(loaded)).toEqual(["b"]);
    expect(loaded.notes).toEqual([
      "log.csv: leaves out 1 of 2 rows as cancelled",
      "log.csv: every row is read as a passenger",
    ]);
    await expect(load(`remark,time,${POINTS},status`, ...rows)).rejects.toThrow("1 cancelled");
    await expect(load(`id,time,${POINTS},status`, ...rows, `c,soon,${TRIP},`)).rejects.toThrow("2 of 3 rows are bad");
  });

  it.each([
    [["status", "done", "X7"], 'planned: 1 "X7"'],
    [["Ergebnis", "gefahren", "storniert"], "--column status=6"],
    [["cancel_code", "", "3"], "--column cancelled=6"],
  ])("that may hide in %j gets a note", async (cells, note) => {
    expect((await loadRides(flagged(...cells))).notes.join()).toContain(note);
  });
});

describe("days", () => {
  it.each([
    [["2026-03-02 08:00", "2026-03-03 09:00", "2026-03-04 10:00"], {}],
    [["03/02/2026 8:00 AM", "03/03/2026 9:00 AM", "03/14/2026 10:00 AM"], {}],
    [["2.3.2026 8:00", "3.3.2026 9:00"], {}],
    [["Mon 2 Mar 2026 8:00", "2026 Mar 03 09:00:00 AM"], {}],
    [["2026-03-02 08:00:00 -0500 EST", "2026-03-03 09:00:00 -0500 EST"], {}],
    [["1772438400", "1772528400"], {}],
    [["46083.5", "46084.375"], { timeUnit: "days" }],
  ])("are told apart in %j", async (times, options) => {
    const loaded = await loadRides(timed(...times), { ...options, day: "2026-03-03" });
    expect([timesOf(loaded), idsOf(loaded), loaded.log.days.length]).toEqual([[540], ["3"], times.length]);
  });

  it("take their order from rows that are left out", async () => {
    const log = timed("01/02/2026 8:00", "02/01/2026 9:00", "13/01/2026 10:00");
    expect(timesOf(await loadRides(log, { day: "2026-01-02" }))).toEqual([540]);
    await expect(loadRides(timed("01/02/2026 8:00", "02/01/2026 9:00"), { day: "2026-01-02" })).rejects.toThrow(
      "--date-order",
    );
  });

  it("are listed when the chosen one has no rows", async () => {
    const error = await loadRides(fixture("three-days.csv"), { day: "2026-03-09" }).catch((thrown) => thrown);
    expect([error.needs, error.days[1]]).toEqual([["day"], { day: "2026-03-03", rows: 1 }]);
    await expect(loadRides(timed("8:00"), { day: "2026-03-09" })).rejects.toThrow("no row has a date");
    await expect(loadRides(timed("8:00"), { day: "monday" })).rejects.toThrow("neither a date");
  });

  it("may all be 1900-01-01, as a data frame writes clock times", async () => {
    expect(timesOf(await loadRides(timed("1900-01-01 08:00:00", "1900-01-01 09:00:00")))).toEqual([480, 540]);
  });

  it("may be a table's own numbers", async () => {
    expect(timesOf(await loadRides(fixture("day-number.csv"), { day: "2" }))).toEqual([480]);
  });

  it("fold by the clock on the wall, and keep ids apart", async () => {
    const log = table(`id,time,${POINTS}`, `1,2026-03-28T08:00+01:00,${TRIP}`, `1,2026-03-30T08:00+02:00,${TRIP}`);
    const loaded = await loadRides(log, { day: "fold" });
    expect([timesOf(loaded), idsOf(loaded)]).toEqual([
      [480, 480],
      ["1", "1 2026-03-30"],
    ]);
  });

  it.each(["fold", "2026-03-02"])("do not take in a ride without a date under %s", async (day) => {
    const log = timed("2026-03-02 08:00", "2026-03-03 08:00", "09:00", "1970-01-01 00:00:00");
    const { badRows } = (await loadRides(log, { day, skipBadRows: true })).log;
    expect(badRows).toMatchObject([{ cause: "time", count: 2 }]);
  });

  it("leave out the other days' parcels, and keep vehicles without a date", async () => {
    const rows = [`ride,2026-03-02,8:00,${TRIP}`, `parcel,2026-03-03,,${TRIP}`, "car,,,52.5,13.4,,"];
    const { instance } = await loadInstance([table(`kind,date,time,${POINTS}`, ...rows)], { day: "2026-03-02" });
    expect([instance.passengers.length, instance.parcels.length, instance.vehicles.length]).toEqual([1, 0, 1]);
  });
});

describe("the pace", () => {
  // Straight lines of 5 and 10 km, driven as 6 and 15 km in 12 and 48 minutes: 21 km in an hour, for 15 km straight.
  const measured = (headers, first, second) =>
    table(`time,x1,y1,x2,y2,${headers}`, `23:50,0,0,3,4,${first}`, `9:00,0,0,6,8,${second}`);
  const inMiles = (km) => km / 1.609344;

  it.each([
    ["dropoff time,distance (km)", "0:02,6", "9:48,15"],
    ["Trip Seconds,Trip Miles", `720,${inMiles(6)}`, `2880,${inMiles(15)}`],
    ["duration,trip_distance", `12,${inMiles(6)}`, `48,${inMiles(15)}`],
    ["duration,distance", "12 min,6 km", "48 min,15000 m"],
    ["tripduration,distance", "720,6000", "2880,15000"],
    ["Duration,End time,distanceKm", "00:12:00,0:00,6", "00:48:00,9:45,15"],
  ])("comes from %s", async (...cells) => {
    const { instance, log } = await loadRides(measured(...cells));
    expect(log.pace).toEqual({ speed: 21, detour: 1.4, rides: 2 });
    expect(instance.travel).toMatchObject({ speed: 21, detour: 1.4 });
  });

  it("passes over a meter that was left running", async () => {
    const { log } = await loadRides(measured("duration (min),km", "12,6", "1400,15"));
    expect(log.pace).toMatchObject({ speed: 30, rides: 1 });
  });

  it("is along straight lines without distances, and keeps the rides' minutes under a given detour", async () => {
    const log = measured("dropoff time", "0:02", "9:48");
    expect((await loadRides(log)).instance.travel).toEqual({ metric: "euclidean", speed: 15 });
    expect((await loadRides(log, { detour: 2 })).instance.travel).toMatchObject({ speed: 30, detour: 2 });
    expect((await loadRides(log, { speed: 50 })).instance.travel.speed).toBe(50);
  });

  it("is only pointed out when a log is solved as it is", async () => {
    const fleet = { vehicles: 1, start: { x: 0, y: 0 } };
    const { instance, notes } = await loadInstance([measured("duration (min),km", "12,6", "48,15")], fleet);
    expect([instance.travel.speed, notes[0]]).toEqual([41, expect.stringContaining("--speed 21 --detour 1.4")]);
  });
});

it("surveys a log that cannot be planned yet", async () => {
  const log = table(
    "pickup time,PULocationID,DOLocationID,fare",
    "2026-03-02 08:10,1,2,9",
    "2026-03-03 08:50,2,1,9",
    "2026-03-03 23:00,1,2,-9",
  );
  const survey = await surveyLog([log]);
  expect(survey).toMatchObject({
    rows: 3,
    passengers: 2,
    days: [
      { day: "2026-03-02", rows: 1 },
      { day: "2026-03-03", rows: 2 },
    ],
    badRows: [{ cause: "negative-fare", count: 1 }],
    needs: ["places", "day", "skipBadRows", "vehicles"],
  });
  expect([survey.ridesByHour[8], survey.ridesByHour[23]]).toEqual([2, 0]);
});

describe("a file without a header", () => {
  const bare = table(
    "6.5,2026-03-02 08:00:00 UTC,-73.978,40.729,-73.989,40.716",
    "9,2026-03-02 09:00:00 UTC,-73.992,40.734,-73.967,40.765",
  );
  const columns = { time: "2", from_lon: "3", from_lat: "4", to_lon: "5", to_lat: "6" };

  it("shows its columns, and suggests their numbers", async () => {
    await expect(loadRides(bare)).rejects.toThrow("--column time=2 --column from_lon=3 --column from_lat=4");
    await expect(loadRides(bare)).rejects.toMatchObject({ needs: ["columns"], guessedColumns: columns });
    const [{ columns: shown, rows }] = await previewTables(bare);
    expect([shown[1], rows.length]).toEqual([{ number: 2, header: "", field: undefined }, 2]);
  });

  it("is read by number, with its first row", async () => {
    const loaded = await loadRides(bare, { columns });
    expect([timesOf(loaded), loaded.instance.locations[0]]).toEqual([[480, 540], { x: 40.729, y: -73.978 }]);
    await expect(loadRides(bare, { columns: { ...columns, fare: "9" } })).rejects.toThrow("there is no column 9");
  });

  it("does not lend its numbers to another file", async () => {
    const cars = { name: "cars.csv", content: "id,lat,lon\nvan,40.7,-73.9\n" };
    const { instance } = await loadInstance([bare, cars], { columns });
    expect(instance.locations[instance.vehicles[0].start]).toEqual({ x: 40.7, y: -73.9 });
  });

  it("gets no guess after another file, to which the numbers would go", async () => {
    await expect(loadInstance([timed("8:00"), { ...bare, name: "more.csv" }])).rejects.toMatchObject({
      message: expect.stringMatching(/more.csv: only the first table can do without a header$/),
      guessedColumns: undefined,
    });
  });

  it("is told from one that is headed by numbers", async () => {
    const counted = { ...bare, content: `1,2,3,4,5,6\n${bare.content}` };
    expect(timesOf(await loadRides(counted, { columns }))).toEqual([480, 540]);
  });

  it("is told from one whose header is unknown", async () => {
    const headed = { ...bare, content: `Preis,Zeit,L1,B1,L2,B2\n${bare.content}` };
    expect(timesOf(await loadRides(headed, { columns }))).toEqual([480, 540]);
  });
});
