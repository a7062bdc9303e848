import { describe, expect, it } from "vitest";
import { listDays, loadInstance, loadRides } from "../../index.js";

const table = (...lines) => ({ name: "log.csv", content: `${lines.join("\n")}\n` });
const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);
const TRIP = "52.5,13.4,52.52,13.43";
const POINTS = "from_lat,from_lon,to_lat,to_lon";
const windowsOf = (items) =>
  items.map(({ id, window, pickupWindow = window }) => [id, pickupWindow.earliest, pickupWindow.latest]);
const DAY = { day: "2026-03-03" };

describe("--day", () => {
  it.each([
    [
      "earliest,latest",
      (day, from, until) => `2026-03-0${day} ${from}:00,2026-03-0${day + Math.floor(until / 24)} ${until % 24}:00`,
    ],
    ["date,earliest,latest", (day, from, until) => `0${day}.03.2026,${from}:00,${until}:00`],
    ["date,earliest,latest", (day, from, until) => `2026-03-0${day},${from * 60},${until * 60}`],
  ])("keeps the shifts and parcels that reach into it (%#)", async (header, span) => {
    const { instance, notes } = await loadInstance(
      [
        table(
          `kind,id,${POINTS},${header}`,
          `ride,early,${TRIP},${span(3, 1, 1)}`,
          `ride,before,${TRIP},${span(2, 23, 25)}`,
          `parcel,long,${TRIP},${span(2, 12, 60)}`,
          `parcel,over,${TRIP},${span(1, 12, 40)}`,
          `parcel,next,${TRIP},${span(4, 1, 9)}`,
          `car,night,52.5,13.4,,,${span(2, 22, 30)}`,
          `car,evening,52.5,13.4,,,${span(2, 16, 24)}`,
        ),
      ],
      { ...DAY, timeUnit: "minutes" },
    );
    expect([instance.passengers, instance.parcels, instance.vehicles].map(windowsOf)).toEqual([
      [["early", 60, 60]],
      [["long", 0, 2160]],
      [["night", -120, 360]],
    ]);
    expect(notes.join()).toContain("leaves out 4 rows of other days");
  });

  it("may lie in the middle of a parcel's days, with nothing else on it", async () => {
    const parcels = table(
      `kind,${POINTS},ready,deadline`,
      `parcel,${TRIP},2026-03-01 08:00,2026-03-05`,
      "car,52.5,13.4,,,08:00,",
    );
    expect((await loadInstance([parcels], DAY)).instance.parcels).toHaveLength(1);
  });

  it("counts a ride that was never picked up on the day it was asked for", async () => {
    const log = table(
      `status,request_time,pickup_time,${POINTS}`,
      `completed,2026-03-03 07:55,2026-03-03 08:00,${TRIP}`,
      `canceled,2026-03-03 09:00,,${TRIP}`,
      `canceled,2026-01-10 09:00,1970-01-01 00:00,${TRIP}`,
      `canceled,2026-02-11 09:00,,${TRIP}`,
    );
    expect((await loadRides(log, { ...DAY, skipBadRows: true })).log).toMatchObject({
      rows: 2,
      badRows: [{ count: 1 }],
    });
  });

  it.each([
    ["date,time", "2026-03-03,8:00", "2026-01-10,1970-01-01 00:00"],
    ["time,dropoff time", "2026-03-03 8:00,2026-03-03 8:20", ",2026-01-10 8:20"],
  ])("finds the day of a ride without a time among %s", async (header, ...rows) => {
    const log = table(`${header},${POINTS}`, ...rows.map((row) => `${row},${TRIP}`));
    expect((await loadRides(log, DAY)).log.rows).toBe(1);
  });

  it("does not drop a night that is written as 22:00 to 06:00", async () => {
    const rows = [`ride,${TRIP},2026-03-03,1:00,1:00`, "car,52.5,13.4,,,2026-03-02,22:00,06:00"];
    await expect(loadInstance([table(`kind,${POINTS},date,earliest,latest`, ...rows)], DAY)).rejects.toThrow(
      "before it starts at 22:00; for the next day, write 30:00",
    );
  });

  it("says so if there are no rows", async () => {
    await expect(loadRides(table(`time,${POINTS}`), DAY)).rejects.toThrow(/no rows under the header$/);
  });
});

it.each([
  ["time", "04-21 08:00:00", "04-22 09:30:00"],
  ["time", "21.04. 8:00", "22.04. 9:30"],
  ["time", "Apr 21 8:00 AM", "22 April 9:30"],
  ["date,time", "4/21,8:00", "4/22,9:30"],
])("reads dates without a year (%s: %s)", async (header, ...times) => {
  const log = table(`${header},${POINTS}`, ...times.map((time) => `${time},${TRIP}`));
  const loaded = await loadRides(log);
  expect([timesOf(loaded), loaded.notes[0]]).toEqual([[480, 2010], expect.stringContaining("names no year")]);
  for (const day of [(await listDays([log]))[1].day, "2026-04-22"])
    expect(timesOf(await loadRides(log, { day }))).toEqual([570]);
});

describe("a roster", () => {
  const roster = (...shifts) =>
    table(
      `kind,id,${POINTS},date,earliest,latest,assigned car`,
      `ride,a,${TRIP},2026-03-03,9:00,9:00,c1`,
      ...shifts.map((shift) => `car,c1,52.5,13.4,,,${shift},`),
    );

  it("gives a car each of its shifts, and a ride the one that it falls in", async () => {
    const { instance } = await loadInstance([roster("2026-03-02,8:00,", "2026-03-03,8:00,16:00")]);
    expect([windowsOf(instance.vehicles), instance.passengers[0].vehicle]).toEqual([
      [
        ["c1 2026-03-02", 480, 1920],
        ["c1 2026-03-03", 1920, 2400],
      ],
      1,
    ]);
  });

  it("may have two on one day, but none that overlap", async () => {
    const { instance } = await loadInstance([roster("2026-03-03,16:00,20:00", "2026-03-03,8:00,12:00")]);
    expect([instance.vehicles.map(({ id }) => id), instance.passengers[0].vehicle]).toEqual([
      ["c1 16:00", "c1 08:00"],
      1,
    ]);
    await expect(loadInstance([roster("2026-03-03,11:00,20:00", "2026-03-03,8:00,12:00")])).rejects.toThrow(
      "repeated id",
    );
  });
});
