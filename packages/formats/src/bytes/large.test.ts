import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { LIMITS } from "../basics/limits.js";
import { loadInstance, loadRides, openInParts, readSheets, surveyLog, writeInstance } from "../index.js";

// A copy that is not frozen, so that a test can lower a limit.
vi.mock("../basics/limits.js", async (load) => {
  const limits = await load();
  return { ...limits, LIMITS: { ...limits.LIMITS } };
});
// Test files may share their modules, and the copy is for this one alone.
vi.hoisted(() => vi.resetModules());
afterAll(() => vi.resetModules());

const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);
const SMALL = "time,x1,y1,x2,y2\n8:00,0,0,3,4\n";

describe("gzip", () => {
  it("holds a table or an instance", async () => {
    const { instance } = await loadRides({ name: "log.csv.gz", content: gzipSync(SMALL) });
    expect(instance).toEqual((await loadRides({ name: "log.csv", content: SMALL })).instance);
    const packed = { name: "day.json.gz", content: gzipSync(writeInstance(instance, "json").text) };
    expect((await loadInstance([packed])).instance).toEqual(instance);
  });

  it("is refused when it is cut off", async () => {
    await expect(loadRides({ name: "log.gz", content: gzipSync(SMALL).subarray(0, -6) })).rejects.toThrow(
      "log.gz: this gzip archive is cut off",
    );
  });
});

describe("a log that is read in pieces", () => {
  // Each row has a line break in quotes, so that pieces end inside records. Every thousandth row is on the 3rd.
  const note = `"${"é".repeat(200)}\r\n${"x".repeat(200)}"`;
  const rows = Array.from(
    { length: 16_000 },
    (_, row) => `2026-03-0${row % 1000 === 0 ? 3 : 2} 08:00,${note},0,0,3,${row}`,
  );
  const text = `\ufefftime,note,x1,y1,x2,y2\r\n${rows.join("\r\n")}`;

  it.each([
    ["bytes", () => ({ name: "log.csv", content: Buffer.from(text) })],
    ["a Blob of gzip", () => openInParts("log.csv.gz", new Blob([gzipSync(text, { level: 1 })]))],
    ["UTF-16", () => ({ name: "log.csv", content: Buffer.from(text, "utf16le") })],
  ])("loses no row, as %s", async (_, open) => {
    const { instance, log } = await loadRides(await open(), { day: "2026-03-03" });
    const found = instance.passengers.map(({ id, to }) => [Number(id), instance.locations[to].y]);
    expect(found).toEqual(Array.from({ length: 16 }, (_, index) => [1000 * index + 2, 1000 * index]));
    expect(log.days.map((day) => day.rows)).toEqual([15_984, 16]);
  });
});

describe("a log past the limit on requests", () => {
  const logOf = (rows, lastDate) => ({
    name: "log.csv",
    content: `time,x1,y1,x2,y2\n${"2026-03-02 08:00,0,0,3,4\n".repeat(rows)}${lastDate} 09:00,0,0,3,4\n`,
  });

  it("is counted after the day is chosen", async () => {
    const log = logOf(502_000, "2026-03-03");
    await expect(loadRides(log)).rejects.toThrow(/502001 requests are more than the limit.*\n.*--day 2026-03-02/);
    expect(timesOf(await loadRides(log, { day: "2026-03-03" }))).toEqual([540]);
  });

  it("is surveyed whole, in parts", async () => {
    const lowered = vi.spyOn(LIMITS, "requests", "get").mockReturnValue(1000);
    onTestFinished(() => lowered.mockRestore());
    const { rows, ridesByHour, needs } = await surveyLog([logOf(41_000, "2026-03-02")]);
    expect([rows, ridesByHour[8], ridesByHour[9]]).toEqual([41_001, 41_000, 1]);
    // With a single day, only a table that is too long to hold needs this.
    expect(needs).toContain("day");
  });
});

describe("Parquet", () => {
  const at = (day, hour) => new Date(Date.UTC(2026, 2, day, hour, 0, 30));
  const columnData = [
    { name: "pickup_datetime", type: "TIMESTAMP", data: [at(2, 8), at(3, 9), null, at(2, 10), at(3, 11)] },
    ...["x1", "y1", "x2"].map((name) => ({ name, type: "INT64", data: Array(5).fill(1n) })),
    { name: "y2", type: "DOUBLE", data: [1, 2, 3, 4, 5.5] },
    { name: "tip", type: "DOUBLE", data: [0, 0, 7, 0, 0] },
    { name: "status", type: "STRING", data: ["done", "cancelled", "done", "done", "done"] },
  ];
  const written = (options) => ({
    name: "log.parquet",
    content: new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2, ...options })),
  });

  it.each([{}, { codec: "GZIP", compressors: { GZIP: (bytes) => gzipSync(bytes) } }])(
    "gives one day across row groups (%#)",
    async (options) => {
      const bad = [];
      const loaded = await loadRides(written(options), {
        day: "2026-03-03",
        skipBadRows: true,
        onBadRow: (row) => bad.push(row),
      });
      expect([timesOf(loaded), loaded.instance.passengers[0].id, loaded.instance.locations[1]]).toEqual([
        [660.5],
        "5",
        { x: 1, y: 5.5 },
      ]);
      expect(bad).toMatchObject([
        { row: 2, cause: "cancelled" },
        { row: 3, cause: "time", cells: ["", 1, 1, 1, 3, 7, "done"] },
      ]);
    },
  );

  it("keeps values in their rows across pages, nulls and dictionaries", async () => {
    const data = Array.from({ length: 3000 }, (_, row) => (row % 7 === 0 ? null : row));
    const columns = [
      { name: "a", type: "INT32", data },
      { name: "b", type: "STRING", data: data.map((value) => value && `s${value % 3}`) },
    ];
    const [{ rows }] = await readSheets(written({ columnData: columns, rowGroupSize: 1700, pageSize: 500 }));
    expect(rows.slice(1).map(({ cells }) => cells)).toEqual(
      data.map((value) => (value ? [value, `s${value % 3}`] : ["", ""])),
    );
  });

  it("is a sheet like any other", async () => {
    const [{ rows }] = await readSheets(written());
    expect([rows.length, rows[1].cells[0]]).toEqual([6, expect.stringMatching(/^2026-03-02T08:00:30/)]);
  });
});
