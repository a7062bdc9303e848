import { readFileSync } from "node:fs";
import { checkPlan } from "@sarp/model";
import { between, planOf } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { loadInstance, writeGeoJson } from "../index.js";

const fixture = (name) => ({ name, content: readFileSync(new URL(`../../fixtures/tables/${name}`, import.meta.url)) });
const table = (text, name = "rides.csv") => ({ name, content: `${text.replaceAll(" | ", "\n")}\n` });

/** Adds a fleet where the files list none. Notes come as one text. */
async function load(files, options = {}) {
  const all = [files].flat();
  const { instance, notes } = await loadInstance(all, options).catch((error) => {
    if (!error.message.includes("no vehicles are listed")) throw error;
    return loadInstance(all, { vehicles: 1, start: { x: 52.5, y: 13.4 }, ...options });
  });
  return { ...instance, notes: notes.join("\n"), times: instance.passengers.map(({ window }) => window.earliest) };
}
const DAY = 1440;

it.each([
  ["nyc_taxi.csv", [480, 540], "every row is read as a passenger, by what the rows hold"],
  ["type-van.csv", [480, 540, 600], "those whose type is van or taxi have a destination and a time too"],
  ["date-digits.csv", [480, DAY + 480, 2 * DAY + 480], "times count from midnight on 2026-03-02"],
  ["day-number.csv", [480, DAY + 480, 2 * DAY + 480], "column 2 (day): its numbers are read as days"],
  ["three-days.csv", [480, DAY + 480, 2 * DAY + 480], "span 3 days, but a vehicle works only one shift"],
  ["three-days.csv", [480, DAY + 480, 2 * DAY + 480], "take one with --day 2026-03-02"],
  ["epoch-ms.csv", [480, 481], "read as a Unix time: 2026-03-02 08:00, in UTC"],
  ["time-seconds.csv", [10, 11], "read as seconds, as its header says"],
  ["times-830.csv", [830, 1015, 1745], "so 830 is 13:50, but could be hhmm"],
  ["night-30.csv", [23 * 60 + 30, 25 * 60 + 15], "row 3: 01:15 is before every shift, so it is read as 25:15"],
  ["dst-offsets.csv", [90, 450], "row 3, column 7 (time): the offsets differ"],
  ["ignored-cells.csv", [480], "row 2, column 8 (dropoff_by): not used"],
  ["ignored-cells.csv", [480], "row 3, column 6 (to_lat): is read as the vehicle's end"],
  ["chicago-layout.csv", [17 * 60, 18 * 60], "Trip Start Timestamp as time"],
  ["utm.csv", [510], "look like metres"],
  ["totals-rides.csv", [480], "row 3: skipped, as it holds totals"],
  ["units.csv", [510, 615], "row 2: skipped, as it gives the units"],
])("reads %s, with a note (%#)", async (name, times, note) => {
  expect(await load(fixture(name))).toMatchObject({ times, notes: expect.stringContaining(note) });
});

it.each([
  ["open-quote.csv", "row 2, column 7: a quote is never closed"],
  ["past-midnight.csv", '"18.30" could be minutes or hours; give --time-unit'],
  ["zero-row.csv", /row 4, column 5 \(to_lat\): 0, 0 stands for.*\n.*row 5.*--skip-bad-rows/s],
  ["negative-fare.csv", /row 3, column 7 \(fare\): must be at least 0.*\n.*row 4.*--skip-bad-rows/s],
  ["zones.csv", /--places FILE.*--matrix FILE/],
])("refuses %s", async (name, message) => {
  await expect(load(fixture(name))).rejects.toThrow(message);
});

describe("places", () => {
  const trip = [
    { x: 52.56, y: 13.41 },
    { x: 52.52, y: 13.36 },
  ];

  it.each([
    fixture("one-cell.csv"),
    fixture("wkt.csv"),
    fixture("two-headers.csv"),
    table('"from (lon, lat)","to (lon, lat)",time | "[13.41, 52.56]",13.36 52.52,8:00'),
    table("pickup point;dropoff point;time | 52,56 13,41;13.36°E 52.52°N;8:00"),
    table("Pickup,,Dropoff,,time | lat,lon,lat,lon, | 52.56,13.41,52.52,13.36,8:00"),
  ])("may be in one cell, or under two headers (%#)", async (file) => {
    expect((await load(file)).locations.slice(0, 2)).toEqual(trip);
  });

  it("may be zones of a matrix, and so may the start", async () => {
    const matrix = table(",1,2 | 1,0,3 | 2,4,0", "zones-km.csv");
    const { travel, vehicles } = await load(fixture("zones.csv"), { matrix, vehicles: 1, startPlace: "2" });
    expect(travel.distances[vehicles[0].start]).toEqual([4, 0]);
  });

  it("take their unit from a row of units", async () => {
    const { locations, times } = await load(table("x1,y1,x2,y2,time | m,m,[mi],ft,s | 500,0,1,10000,600"));
    expect([locations[0].x, locations[1].x, locations[1].y, times]).toEqual([
      0.5,
      1.609344,
      expect.closeTo(3.048, 9),
      [10],
    ]);
  });

  it("are cut at the antimeridian in GeoJSON", async () => {
    const instance = await load(fixture("fiji.csv"));
    const { geometry } = JSON.parse(writeGeoJson(instance, checkPlan(instance, planOf("r0")).routes)).features[0];
    // The ride crosses 180 after 0.02 of its 0.05 degrees east, by when it has gone 0.008 of 0.02 north.
    const latitude = expect.closeTo(-16.792, 9);
    expect(geometry.type).toBe("MultiLineString");
    expect([geometry.coordinates[0].at(-1), geometry.coordinates[1][0]]).toEqual([
      [180, latitude],
      [-180, latitude],
    ]);
  });
});

describe("kinds", () => {
  const rides = table("x1,y1,x2,y2,time | 1,1,2,2,9:00");

  it.each([
    ["cars.csv", "x1,y1,x2,y2,earliest,latest | 0,0,5,5,6:00,14:00", [1, 0, 1]],
    ["taxis-north.csv", "x1,y1,x2,y2,shift start | 0,0,5,5,6:00", [1, 0, 1]],
    ["monday.csv", "x,y,capacity | 0,0,4", [1, 0, 1]],
    ["taxi-log.csv", "x1,y1,x2,y2,earliest,latest | 0,0,5,5,6:00,6:10", [2, 0, 1]],
    ["cars.csv", "x1,y1,x2,y2,time | 0,0,5,5,6:00", [2, 0, 1]],
    ["van.csv", "x1,y1,x2,y2,weight | 0,0,5,5,2", [1, 1, 1]],
    ["package-tours.csv", "x1,y1,x2,y2,time,passenger count | 0,0,5,5,6:00,2", [2, 0, 1]],
    ["deliveries.csv", "x1,y1,x2,y2,time | 0,0,5,5,6:00", [1, 1, 1]],
  ])("follow the rows, and the name %s only if they agree (%#)", async (name, text, counts) => {
    const { passengers, parcels, vehicles, notes } = await load([rides, table(text, name)]);
    expect([passengers.length, parcels.length, vehicles.length]).toEqual(counts);
    expect(notes).toContain(`${name}: every row is read as a`);
  });

  it("are not guessed for a van with a ride's time among real vehicles", async () => {
    await expect(load(table("type,x1,y1,x2,y2,time | van,1,1,2,2,9:00 | car,0,0,,,"))).rejects.toThrow(
      'row 2, column 1 (type): "van" names a vehicle, but the row has a destination',
    );
  });

  it("are rides in a lone table of trips with windows, whatever its name", async () => {
    expect((await load(table("x1,y1,x2,y2,earliest,latest | 0,0,5,5,6:00,6:10", "taxis.csv"))).times).toEqual([360]);
  });

  it("may all be vehicles, which is pointed out", async () => {
    expect((await load(table("x,y | 0,0", "cars.csv"))).notes).toContain("no passengers and no parcels");
  });
});

describe("times", () => {
  const timed = (header, ...rows) =>
    table([`x1,y1,x2,y2,${header}`, ...rows.map((row) => `1,1,2,2,${row}`)].join(" | "));

  it.each([
    [timed("time", "18.30", "25.00"), { timeUnit: "hhmm" }, [1110, 1500]],
    [timed("time", "15", "830"), { timeUnit: "hhmm" }, [15, 510]],
    [timed("time", "1772438400000"), { timeUnit: "seconds" }, [480]],
    [timed("time", "1772438400", "1772438460000000"), {}, [480, 481]],
    [timed("time", "202603020830", "20260303083030"), {}, [510, DAY + 510.5]],
    [timed("time_h", "8.75"), {}, [525]],
    [timed("time (hhmm)", "830"), {}, [510]],
    [timed("time (min)", "8"), {}, [8]],
    [timed("date,time", "46083,8:00", "46084,8:00"), {}, [480, DAY + 480]],
    [timed("date,time", "Mon 13/03/2026,8:00", "Tue 14/03/2026,8:00"), {}, [480, DAY + 480]],
    [timed("earliest,latest", "2026-03-02 8:00,8:10", "2026-03-03 8:00,8:10"), {}, [480, DAY + 480]],
  ])("are read by their evidence (%#)", async (file, options, times) => {
    expect((await load(file, options)).times).toEqual(times);
  });

  it.each([
    [timed("date,time", "2026-03-02,8:00", ",9:00", "2026-03-03,8:00"), "row 3, column 5 (date): has no date"],
    [timed("date,time", "260302,8:00"), '"260302" is not a date'],
    [timed("date,time", "9:00,8:00"), "is a time without a date"],
    [timed("date,time", "2026-03-02,8:00", "3,8:00"), "is a day's number, where other rows have dates"],
    [timed("time", "1.77244E+12"), "has lost its last digits"],
    [timed("time (hh:mm)", "0.354"), "could be minutes or a spreadsheet's days"],
    [timed("time (h)", "8.30"), "could be minutes or hours"],
  ])("are refused where it is lacking (%#)", async (file, message) => {
    await expect(load(file)).rejects.toThrow(message);
  });

  it("put a parcel or a vehicle with only a date on that day", async () => {
    const { parcels, vehicles } = await load(
      table(
        "kind,x1,y1,x2,y2,date,time | ride,1,1,2,2,2026-03-02,8:00 | parcel,1,1,2,2,2026-03-03, | car,0,0,,,2026-03-04,",
      ),
    );
    expect([parcels[0].pickupWindow, vehicles[0].window]).toEqual([between(DAY, 2 * DAY), between(2 * DAY, 3 * DAY)]);
  });

  it("move a parcel past midnight only where no shift could serve it before", async () => {
    const rows = ["parcel,1,1,2,2,23:00,1:00,2:00", "parcel,1,1,2,2,1:00,,3:00", "parcel,1,1,2,2,0:00,23:00,"];
    const { parcels } = await load(
      table(["kind,x1,y1,x2,y2,earliest,latest,deadline", ...rows, "car,0,0,,,22:00,30:00,"].join(" | ")),
    );
    expect(
      parcels.map(({ pickupWindow: { earliest, latest }, deliveryWindow }) =>
        [earliest, latest, deliveryWindow.latest].map((time) => time / 60),
      ),
    ).toEqual([
      [23, 25, 26],
      [25, 48, 27],
      [0, 23, 48],
    ]);
  });
});

it.each([
  [
    "x1,y1,x2,y2,time,weight | 1,1,2,2,9:00,3 | 1,1,2,2,9:00,4",
    "row 2, column 6 (weight): not used, as a passenger has no size (and 1 more",
  ],
  ["x1,y1,x2,y2,time,earliest,latest | 1,1,2,2,9:00,8:00,10:00", "column 5 (time): not used, as the row has a window"],
  [
    "x1,y1,x2,y2,time,date | 1,1,2,2,2026-03-02 9:00,2026-03-05",
    "(date): not used, as the row's time has another date",
  ],
  ["x1,y1,x2,y2,time,type | 1,1,2,2,9:00,luxury", 'column 6 (type): not used, as "luxury" is not'],
  ["x1,y1,x2,y2,time,from | 1,1,2,2,9:00,Mill", "columns not used: from"],
  ["x1,y1,x2,y2,time, | 1,1,2,2,9:00,5", "columns not used: column 6"],
  ["3,3,4,4,8:00 | x1,y1,x2,y2,time | 1,1,2,2,9:00", "row 1: not used, as it is above the header"],
  ["x1,y1,x2,y2,time,fare | 1,1,2,2,9:00,5 | ,,,,,5", "row 3: skipped, as it holds only amounts"],
  ["id,x1,y1,x2,y2,time | a,1,1,2,2,9:00 | b,2,1,2,2,9:00 | Total,3,2,4,4,", "row 4: skipped, as it holds totals"],
  ["x1,y1,x2,y2,time | 1,1,2,2,9:00 | Exported by the night desk", "row 3: skipped, as it is a line of text"],
  [`x1,y1,x2,y2,time,fare | 1,2,2,480,570${" | 1,1,2,2,9:00,5".repeat(4)}`, "row 2: has fewer values than the header"],
  ["x1,y1,x2,y2,time | 1,1,2,2,28800", "could be seconds"],
  ["x1,y1,x2,y2,time,fare | 1,1,2,2,9:00,$5 | 1,1,2,2,9:00,€5", "mixes $ and €"],
  ["kind,x,y,shift length | car,0,0,8", "8 is read as minutes; for hours, add (h)"],
  ["kind,x1,y1,x2,y2,weight (kg),capacity (t) | parcel,1,1,2,2,5, | car,0,0,,,,1", "(capacity (t)): is not converted"],
])("tells of what it leaves out or doubts (%#)", async (text, note) => {
  expect((await load(table(text))).notes).toContain(note);
});

it("tells of a file that is given twice", async () => {
  const rides = table("x1,y1,x2,y2,time | 1,1,2,2,9:00");
  expect((await load([rides, rides])).notes).toContain("is given twice");
});

it.each(["ride,1,1,2\n", "ride\n"])("refuses one request past the limit before it reads a row (%#)", async (row) => {
  const content = `kind,x1,y1,x2\ncar,0,0,0\n${row.repeat(500_001)}`;
  await expect(load({ name: "day.csv", content })).rejects.toThrow("500001 requests are more than the limit of 500000");
});
