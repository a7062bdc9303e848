import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { countBookings } from "../basics/booking-count.js";
import { readInstance, writeInstance } from "../documents/instance.js";
import { loadInstance } from "../load.js";

const POINTS = "48.20,16.37,48.21,16.38";
const table = (header, ...rows) => ({
  name: "day.csv",
  content: [`from_lat,from_lon,to_lat,to_lon,${header}`, ...rows.map((row) => `${POINTS},${row}`)].join("\n"),
});
const load = (file, options = {}, more = []) =>
  loadInstance([file, ...more], more.length > 0 ? options : { vehicles: 1, start: { x: 48.2, y: 16.37 }, ...options });
const bookedOf = ({ instance }) => [...instance.passengers, ...instance.parcels].map(({ booked }) => booked);
const unbooked = ({ instance }) => JSON.stringify(instance, (key, value) => (key === "booked" ? undefined : value));

const BERLIN = { timeZone: "Europe/Berlin" };

describe.each([
  [
    "an empty cell",
    ["kind,earliest,booked", "ride,08:30,08:10", "ride,09:00,", "parcel,,07:00"],
    {},
    [490, undefined, 420],
  ],
  ["minutes", ["time,booked", "510,-30", "20,1400", "600,0"], {}, [-30, 1400, 0]],
  ["the unit of the other times", ["time,booked", "830,815", "5,2350"], { timeUnit: "hhmm" }, [495, -10]],
  ["a unit of its own", ["time,booked (s)", "08:30,30000"], {}, [500]],
  ["past midnight", ["time,booked", "24:30,24:10", "24:30,23:50", "00:10,23:50"], {}, [1450, 1430, -10]],
  ["the day before", ["time,booked", "2026-03-02 08:30,2026-03-01 18:00", "2026-03-02 09:00,08:00"], {}, [-360, 480]],
  ["the evening before", ["time,booked", "08:30,18:00"], {}, [-360]],
  ["a column of dates", ["date,time,booked", "2026-03-02,08:30,08:00", "2026-03-03,08:30,08:00"], {}, [480, 1920]],
  ["a date of its own", ["date,time,booking date,booking time", "2026-03-02,20:00,2026-03-01,18:00"], {}, [-360]],
  ["a date alone", ["time,order date", "2026-03-02 20:00,2026-03-01"], {}, [-1440]],
  ["dates that only it has", ["time,booked", "20:00,2026-03-01 18:00", "09:00,2026-03-02 08:00"], {}, [-360, 480]],
  [
    "dates that only it has, past midnight",
    ["time,booked", "23:00,2026-03-02 22:50", "25:10,2026-03-03 01:00"],
    {},
    [1370, 1500],
  ],
  [
    "dates beside numbered days",
    ["day,time,booked", "1,09:00,2026-03-02 08:00", "3,09:00,2026-03-04 08:00"],
    {},
    [480, 3360],
  ],
  [
    "dates beside numbered days, folded",
    ["day,time,booked", "1,09:00,2026-03-02 08:00", "3,00:10,2026-03-03 23:50"],
    { day: "fold" },
    [480, -10],
  ],
  ["the date of an all-day parcel", ["kind,booked", "parcel,2026-03-02"], {}, [0]],
  [
    "the evening before a deadline",
    ["kind,deadline,booked", "parcel,10:00,18:00", "parcel,19:00,18:00"],
    {},
    [-360, 1080],
  ],
  ["a date before a deadline", ["kind,deadline,booked", "parcel,10:00,2026-03-01 18:00"], {}, [-360]],
  [
    "a parcel that has waited since the day before",
    ["kind,earliest,latest,booked", "parcel,2026-03-01 07:20,2026-03-02 12:00,07:00"],
    { day: "2026-03-02" },
    [420 - 1440],
  ],
  ["a local hour beside UTC", ["time,booked", "2026-03-01T23:30Z,00:20"], BERLIN, [20]],
  ["an hour in UTC", ["time,booked (UTC)", "2026-03-02 22:00,02:50"], { timeZone: "America/New_York" }, [1310]],
  ["a time that stands for none", ["time,booked", "2026-03-02 08:30,1970-01-01 00:00"], {}, [undefined]],
  ...[
    [{ day: "2026-03-03" }, [-5]],
    [{ day: "fold" }, [480, -5]],
  ].map(([options, booked]) => [
    `--day ${options.day}`,
    ["pickup_datetime,request_datetime", "2026-03-02 08:30,2026-03-02 08:00", "2026-03-03 00:05,2026-03-02 23:55"],
    options,
    booked,
  ]),
  ["another offset", ["time,booked", "2026-03-02T08:30+01:00,2026-03-02T07:00Z"], {}, [480]],
  ["another offset, folded", ["time,booked", "2026-03-02T08:30+01:00,2026-03-02T07:00Z"], { day: "fold" }, [480]],
  ["an offset that only it has", ["time,booked", "2026-03-02T08:30,2026-03-02T08:00+01:00"], {}, [480]],
  ["a zone", ["time,booked (UTC)", "2026-03-02 00:30,2026-03-01 23:10"], BERLIN, [10]],
  // 03:05 is minute 125 on that day, as the clocks skip an hour.
  [
    "a change of the clocks",
    ["time,booked", "2026-03-29 03:10,2026-03-29 01:55", "2026-03-29 03:10,03:05"],
    BERLIN,
    [115, 125],
  ],
  ["Unix times", ["time,requested_at", "1772440200,1772439600"], {}, [500]],
  ["the order of the other dates", ["time,booked", "03/13/2026 08:30,03/12/2026 23:00"], {}, [-60]],
])("booking times with %s", (_, [header, ...rows], options, booked) => {
  test("are on the timeline of the other times, and change nothing else", async () => {
    const file = table(header, ...rows);
    const loaded = await load(file, options);
    expect(bookedOf(loaded)).toEqual(booked);
    const without = await load(file, { ...options, columns: { booked: "" } });
    expect(bookedOf(without)).toEqual(booked.map(() => undefined));
    expect(unbooked(loaded)).toBe(unbooked(without));
  });
});

test.each([
  "Booked at",
  "booking_time",
  "Time of booking",
  "requestedAt",
  "order_time",
  "created_at",
  "call time",
  "release time",
  "request_timestamp_local",
])("%s is the time of booking", async (header) =>
  expect(bookedOf(await load(table(`pickup time,${header}`, "08:30,08:00")))).toEqual([480]),
);

test.each([
  ["booking", "0800"],
  ["requested pickup", "08:00"],
  ["ordered", "yes"],
  ["created by", "08:00"],
])("%s is not, with %s", async (header, cell) => {
  expect(bookedOf(await load(table(`pickup time,${header}`, `08:30,${cell}`)))).toEqual([undefined]);
});

test("a log with only the time of the request is booked then, unless that is the time wished for", async () => {
  expect(bookedOf(await load(table("request_datetime", "2026-03-02 08:30")))).toEqual([510]);
  expect(bookedOf(await load(table("requested time", "08:30")))).toEqual([undefined]);
});

test("a booking moves into the night with its ride", async () => {
  const fleet = { name: "cars.csv", kind: "vehicle", content: "lat,lon,earliest,latest\n48.2,16.37,22:00,30:00" };
  const rides = table("time,booked", "01:15,01:05", "01:15,23:50", "01:15,10:00", "23:00,01:05");
  expect(bookedOf(await load(rides, {}, [fleet]))).toEqual([1505, 1430, 600, 65]);
});

test.each([
  ["time,booked", "08:00,09:00", -60],
  ["time,booked", "1600,0", 1600],
  ["time,booked", "00:05,23:55", 10],
  ["time,booked", "2026-03-02 00:05,23:55", 10],
  ["time,booked", "2026-03-04 08:00,2026-03-02 08:00", 2880, { day: "fold" }],
  ["day,time,booked", "1,08:00,2026-03-02 07:30", 30],
  ["earliest,latest,booked", "08:00,16:00,15:00", -420],
  ["earliest,time,booked", "08:00,08:20,07:30", 30],
])("a log's report has the instance's notice, for %s of %s", async (header, row, notice, options = {}) => {
  const { instance, log } = await load(table(header, row), options);
  expect([log.bookings.notice, countBookings(instance).notice]).toEqual([notice, notice]);
});

test("a booking that comes too late is kept, and told", async () => {
  const loaded = await load(table("time,booked", "08:00,09:00"));
  expect(bookedOf(loaded)).toEqual([540]);
  expect(loaded.notes.join()).toContain("row 2, column 6 (booked): is after the last time for the pickup");
});

test.each([
  ["08:30,soon", '"soon" is not a time'],
  ["03/01/2026 08:30,02/28/2026 18:00", "give --date-order"],
])("%s is told, and stops only a strict reading", async (row, cause) => {
  const file = table("time,booked", row);
  const loaded = await load(file);
  expect(bookedOf(loaded)).toEqual([undefined]);
  expect(loaded.notes.join()).toMatch(new RegExp(`known from the start: .*${cause}`));
  await expect(load(file, { strictBookings: true })).rejects.toThrow(new RegExp(`row 2, column 6 .*${cause}`));
});

test("a log in Parquet gives its request times, and null is known from the start", async () => {
  const at = (time) => new Date(`2026-03-${time}Z`);
  const values = { pickup_lat: 48.2, pickup_lon: 16.37, dropoff_lat: 48.21, dropoff_lon: 16.38 };
  const columnData = [
    ...Object.entries(values).map(([name, value]) => ({ name, data: [value, value, value], type: "DOUBLE" })),
    { name: "request_datetime", data: [at("02T08:00"), at("02T22:55"), null], type: "TIMESTAMP" },
    { name: "pickup_datetime", data: [at("02T08:10"), at("02T23:05"), at("03T09:00")], type: "TIMESTAMP" },
  ];
  const file = { name: "log.parquet", content: new Uint8Array(parquetWriteBuffer({ columnData })) };
  expect(bookedOf(await load(file, { day: "2026-03-02" }))).toEqual([480, 1375]);
  expect(bookedOf(await load(file, { day: "2026-03-03" }))).toEqual([undefined]);
});

test("JSON keeps booking times as version 3, and the text format says that it cannot", async () => {
  const { instance } = await load(table("kind,earliest,booked", "ride,08:30,08:10", "parcel,09:00,00:00"));
  const { text } = writeInstance(instance, "json");
  expect(JSON.parse(text).version).toBe(3);
  expect(readInstance(text)).toEqual(instance);
  expect(writeInstance(instance, "md").losses).toContain("booking times");
});

describe("the rules on bookings", () => {
  const file = table(
    "kind,earliest,booked",
    "ride,10:00,09:54",
    "ride,10:00,",
    "ride,10:00,08:00",
    "parcel,10:00,09:00",
  );
  const rules = (values) => ({ name: "rules.json", content: JSON.stringify({ version: 3, ...values }) });
  const onDemand = [
    [594, 594, 602],
    [600, 600, 608],
    [480, 600, 608],
  ];

  test.each([
    [
      { notice: 0 },
      [
        [600, 600, 600],
        [600, 600, 600],
        [600, 600, 600],
      ],
    ],
    [
      { longestWait: 8 },
      [
        [594, 600, 608],
        [undefined, 600, 608],
        [480, 600, 608],
      ],
    ],
    [
      { onDemand: true },
      [
        [594, 594, 600],
        [600, 600, 600],
        [480, 600, 600],
      ],
    ],
    [{ onDemand: true, longestWait: 8 }, onDemand],
    [{ onDemand: true, rules: rules({ longestWait: 8 }) }, onDemand],
    [{ longestWait: 8, rules: rules({ onDemand: true, longestWait: 30 }) }, onDemand],
  ])("%j", async (options, expected) => {
    const { passengers, parcels } = (await load(file, options)).instance;
    expect(passengers.map(({ booked, window }) => [booked, window.earliest, window.latest])).toEqual(expected);
    expect(parcels[0].booked).toBe(540);
  });

  test("the notice of parcels is their own", async () => {
    expect(bookedOf(await load(file, { parcelNotice: 15 }))).toEqual([594, undefined, 480, 585]);
    await expect(load(file, { parcelNotice: -1 })).rejects.toThrow("parcelNotice: must be a number from 0");
  });
});
