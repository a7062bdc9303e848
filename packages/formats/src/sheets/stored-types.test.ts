import { readFileSync } from "node:fs";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, it } from "vitest";
import { loadInstance, loadRides } from "../index.js";

const fixture = (name) => ({ name, content: readFileSync(new URL(`../../fixtures/files/${name}`, import.meta.url)) });

it.each([
  // 13:30 and, a day later, 01:15:30 in UTC; the file names New York.
  ["zoned.parquet", { day: "2026-03-03" }, [510, 1215.5]],
  ["zoned.parquet", { day: "2026-03-03", timeZone: "America/Chicago" }, [450, 1155.5]],
  ["time-millis.parquet", {}, [480, 570]],
  ["time-micros.parquet", {}, [480, 540]],
  ["interval.parquet", { onBadRow() {} }, [480]],
  ["midnight.ods", {}, [0, 510]],
])("reads the times of %s with %j", async (name, options, times) => {
  const { instance } = await loadRides(fixture(name), options);
  expect(instance.passengers.map(({ window }) => window.earliest)).toEqual(times);
});

it("names a column that is used and cannot be decoded", async () => {
  await expect(loadRides(fixture("interval.parquet"), { columns: { duration: "waited" } })).rejects.toThrow(
    "column 7 (waited): cannot be decoded",
  );
});

it("takes the centres of GeoParquet's polygons", async () => {
  const day = { name: "day.csv", content: "kind,from,to,time\nride,A,B,08:00\ncar,A,,\n" };
  const { instance } = await loadInstance([day], { places: fixture("zones.parquet") });
  expect(instance.locations).toEqual([
    { x: 52.51, y: 13.41 },
    { x: 52.51, y: 13.31 },
  ]);
});

it("refuses a long Parquet file by the count in its footer", async () => {
  const columnData = [
    { name: "time", data: ["2026-03-03 08:00"] },
    ...["x1", "y1", "x2", "y2"].map((name) => ({ name, data: [1] })),
  ];
  const bytes = new Uint8Array(parquetWriteBuffer({ columnData }));
  // The footer's count is the field after the schema, and before the list of one row group: 1 becomes 2^21.
  const at = Buffer.from(bytes).lastIndexOf(Buffer.from([0x16, 0x02, 0x19, 0x1c]));
  const content = Buffer.concat([
    bytes.subarray(0, at + 1),
    Buffer.from([0x80, 0x80, 0x80, 0x02]),
    bytes.subarray(at + 2),
  ]);
  content.writeUInt32LE(content.readUInt32LE(content.length - 8) + 3, content.length - 8);
  await expect(loadRides({ name: "log.parquet", content })).rejects.toThrow(
    /2097152 rows are more than the limit.*--day 2026-03-03/,
  );
});
