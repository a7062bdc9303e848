import { readFileSync } from "node:fs";
import { join } from "node:path";
import { distance, travelTime } from "@sarp/model";
import { between, ROOT } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { loadInstance } from "../index.js";

const CLEAN = `kind,id,from_lat,from_lon,to_lat,to_lon,time,latest,size,fare
passenger,Zoë,52.52,13.41,52.5,13.33,08:30,,,12.5
parcel,€ box,52.53,13.34,52.46,13.32,,14:00,2,
vehicle,Car 1,52.55,13.39,,,,,,
`;
const load = (content, options) => loadInstance([{ name: "day.csv", content }], options);
const read = async (content, options) => (await load(content, options)).instance;
const RIDES = "x1,y1,x2,y2,time\n";
const fleet = { vehicles: 1, start: { x: 0, y: 0 } };
const timesOf = async (cells, options) =>
  (await read(RIDES + cells.map((cell) => `1,1,2,2,"${cell}"\n`).join(""), { ...fleet, ...options })).passengers.map(
    ({ window }) => window.earliest,
  );

it("reads one table with a kind column", async () => {
  expect(await read(CLEAN)).toMatchObject({
    travel: { metric: "haversine" },
    passengers: [{ id: "Zoë", window: between(510, 510), fare: 12.5 }],
    parcels: [{ id: "€ box", pickupWindow: between(0, 840), deliveryWindow: between(0, 1440), size: 2 }],
    vehicles: [{ id: "Car 1", start: 4, window: between(0, 1440), maxDuration: 480 }],
  });
});

it.each(
  Object.entries({
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
    tabs: CLEAN.replaceAll(",", "\t"),
    "Excel's sep line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
    "other headers": CLEAN.replace(
      /.*/,
      "Type, ID ,Pickup Latitude,PICKUP LNG,Drop-off lat,Drop-off lon,Pickup time,Latest,Size,Fare ($)",
    ),
    "a title and empty rows": `Monday's rides, north\n\n${CLEAN.replaceAll("\n", "\n,,,\n")}`,
    "full-width digits": CLEAN.replace("52.52", "５２．５２").replace("08:30", "０８：３０"),
    "AM and PM": CLEAN.replace("08:30", "8:30 AM").replace("14:00", "2 p.m."),
    "ISO dates": CLEAN.replace("08:30", "2026-03-02T08:30:00+01:00").replace("14:00", "2026-03-02T13:00:00Z"),
    "minutes and a currency sign": CLEAN.replace("08:30", "510").replace("12.5", "$12.50"),
  }),
)("reads the same from a file with %s", async (_, content) => {
  expect(await read(content)).toEqual(await read(CLEAN));
});

it("says when it guesses a code page, takes another, and refuses a mix", async () => {
  const bytes = (text) => Buffer.from(CLEAN.replace("€", "").replace("Zoë", text), "latin1");
  expect((await load(bytes("\xc8\xe2\xe0"))).notes).toEqual([expect.stringContaining("--encoding")]);
  expect((await read(bytes("\xc8\xe2\xe0"), { encoding: "windows-1251" })).passengers[0].id).toBe("Ива");
  await expect(read(bytes("Zo\xc3\xab \xe9"))).rejects.toThrow("day.csv: line 2: this is not UTF-8");
});

it("reads the same from a workbook with a sheet for each kind", async () => {
  const [csv, xlsx] = ["day.csv", "day.xlsx"].map((name) =>
    loadInstance([{ name, content: readFileSync(join(ROOT, "examples", name)) }]),
  );
  expect(await xlsx).toEqual(await csv);
});

it("reads a file for each kind, with mapped headers and units", async () => {
  const files = [
    { name: "rides.csv", content: "x1,y1,x2,y2,Zeit,driver note\n1,1,2,2,9:00,hi\n" },
    { name: "boxes.csv", content: "x1,y1,x2,y2\n1,1,3,3\n", kind: "parcel" },
    { name: "cars.csv", content: "x (m),y (m),shift start,shift end,max shift (h)\n500,0,6:00,18:00,\n0,0,,,7.5\n" },
  ];
  const { instance, notes } = await loadInstance(files, { columns: { time: "zeit" } });
  expect(instance).toMatchObject({
    passengers: [{ id: "1", window: between(540, 540) }],
    parcels: [{ from: 0 }],
    vehicles: [{ maxDuration: 720 }, { maxDuration: 450 }],
  });
  expect(instance.locations[instance.vehicles[0].start]).toEqual({ x: 0.5, y: 0 });
  expect(notes).toEqual([
    'cars.csv: every row is read as a vehicle, because of the name "cars"',
    "rides.csv: columns not used: driver note",
  ]);
});

describe("times", () => {
  it.each([
    [["12:05 AM", "12:05 PM", "25:00", "8h30", "08:30:30"], {}, [5, 725, 1500, 510, 510.5]],
    [["2026-12-31 23:50", "2027-01-01 00:10"], {}, [1430, 1450]],
    [["12/03/2026 9:00", "13/03/2026 9:00"], {}, [540, 1980]],
    [["01/02/2026 9:00", "01/03/2026 9:00"], { dateOrder: "mdy" }, [540, 1980]],
    [["8.5", "17"], { timeUnit: "hours" }, [510, 1020]],
    [["0830", "17.45"], { timeUnit: "hhmm" }, [510, 1065]],
    [["46083.25", "46084.5"], { timeUnit: "days" }, [360, 2160]],
  ])("%j are read", async (cells, options, minutes) => {
    expect(await timesOf(cells, options)).toEqual(minutes);
  });

  it.each([
    [["01/02/2026 9:00", "01/03/2026 9:00"], "--date-order"],
    [["8.5", "17"], "--time-unit hours"],
    [["0830", "1745"], "--time-unit hhmm"],
    [["8:75"], "is not a time"],
    [["2026-02-30 8:00"], "is not a date in the calendar"],
  ])("%j are refused", async (cells, message) => {
    await expect(timesOf(cells)).rejects.toThrow(message);
  });

  it("around midnight are within the day of a vehicle that has no shift", async () => {
    const { vehicles } = await read(`${RIDES}41,0,41,0,00:10\n0,0,41,0,23:55\n`, fleet);
    expect(vehicles[0].window).toEqual(between(10 - 60, 1435 + 10 + 60));
  });
});

it("asks how to read 1,234 when nothing shows it", async () => {
  const content = "x1;y1;x2;y2;time;fare\n1;1;2;2;9:00;1,234\n";
  await expect(read(content, fleet)).rejects.toThrow(
    'row 2, column 6 (fare): "1,234" could be 1.234 or 1234; give --decimal',
  );
  expect((await read(content, { ...fleet, decimal: "point" })).passengers[0].fare).toBe(1234);
  expect((await read(content.replace("\n1;", "\n1,5;"), fleet)).passengers[0].fare).toBe(1.234);
});

it("reports all slips together, each with its row and column", async () => {
  const content = `${CLEAN}passenger,Zoë,13.41,52.52,52.5,13.33,09:00,08:00,,NaN\nbus,x,1,1,1,1,,,,\nparcel,y,152.5,13.3,,13.3,,,-1,\n`;
  expect((await read(content).catch(({ message }) => message)).split("\n")).toEqual([
    'day.csv: row 5, column 2 (id): the passenger id "Zoë" is also in row 2',
    expect.stringMatching(
      /^day.csv: row 5, column 3 \(from_lat\): latitude and longitude seem swapped: 13.41, 52.52 is \d+ km from/,
    ),
    "day.csv: row 5, column 8 (latest): the window ends at 08:00, before it starts at 09:00",
    'day.csv: row 5, column 10 (fare): "NaN" is not a number',
    'day.csv: row 6, column 1 (kind): "bus" is not passenger, parcel or vehicle',
    "day.csv: row 7, column 3 (from_lat): a latitude is within ±90, not 152.5; are latitude and longitude swapped?",
    "day.csv: row 7, column 5 (to_lat): is empty",
    "day.csv: row 7, column 9 (size): must be at least 0, not -1",
    expect.stringContaining("day.csv: 3 of 6 rows are bad"),
    expect.stringContaining("--skip-bad-rows"),
  ]);
});

it.each([
  [`${RIDES}1,1,2,2,9:00\n`, "no vehicles are listed; give their number and start with --vehicles N --start X,Y"],
  ["x1,y1,x2,y2\n1,1,2,2\n", "row 1: no column gives time; name one with --column time=HEADER"],
  [CLEAN.replace("12.5", "12,5"), "row 2: has 11 values under 10 headers"],
  [CLEAN.slice(0, -12), "row 4: has 4 of 10 values; is the file cut off?"],
  [CLEAN.replace("Car 1", '"Car 1'), "row 4, column 2: a quote is never closed"],
  [RIDES + "1\n".repeat(1_000_000), "the table has more than 1000000 rows"],
  [Buffer.from("PK\x03\x04 and no more"), "not a whole xlsx workbook"],
])("refuses a bad table (%#)", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe("a road matrix", () => {
  const table = "kind,from_lat,from_lon,to_lat,to_lon,time\nride,52.5,13.4,52.6,13.5,9:00\ncar,52.5,13.4,,,\n";
  const withMatrix = (content, json) =>
    read(content, { matrix: { name: "m", content: typeof json === "string" ? json : JSON.stringify(json) } });
  const osrm = {
    code: "Ok",
    distances: [
      [0, 15_000],
      [14_000, 0],
    ],
    durations: [
      [0, 1200],
      [900, 0],
    ],
    sources: [{ location: [13.5, 52.6] }, { location: [13.4001, 52.5] }],
  };

  it("from OSRM is matched by its points, in km and minutes", async () => {
    const instance = await withMatrix(table, osrm);
    expect([distance(instance, 0, 1), travelTime(instance, 0, 1), instance.travel.geographic]).toEqual([14, 15, true]);
  });

  it("as a table is matched by its labels", async () => {
    const instance = await withMatrix(
      "kind,from,to,time\nride,Mill,Dock,9:00\ncar,Dock,,\n",
      ";Dock;Mill\nDock;0;2,5\nMill;3,5;0\n",
    );
    expect(distance(instance, instance.passengers[0].from, instance.passengers[0].to)).toBe(3.5);
  });

  it.each([
    [{ distances: [[0]] }, "m: the matrix is for 1 places, and there are 2"],
    [{ distances: [[0, 1], [1]] }, "distances[1]: needs 2 values"],
    [{ ...osrm, distances: undefined }, "annotations=distance,duration"],
    [
      { ...osrm, sources: [{ location: [1, 1] }, { location: [13.4, 52.5] }] },
      "no point at latitude 52.6, longitude 13.5",
    ],
  ])("is refused when it does not fit (%#)", async (matrix, message) => {
    await expect(withMatrix(table, matrix)).rejects.toThrow(message);
  });
});
