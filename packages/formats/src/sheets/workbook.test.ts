import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { between } from "@sarp/testkit";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { loadInstance } from "../index.js";

const bytesOf = (name) => readFileSync(new URL(`../../fixtures/workbooks/${name}`, import.meta.url));
const load = (content, name = "day.xlsx") => loadInstance([{ name, content }]);
const timesOf = ({ instance }) => instance.passengers.map(({ window }) => window.earliest);

afterEach(() => vi.unstubAllEnvs());

it.each([
  ["iso-dates.xlsx", [510], /^$/],
  ["iso-time.xlsx", [510], /^$/],
  ["no-refs.xlsx", [510], /^$/],
  // One ride's date is a number in the 1904 system, and the other's is text.
  ["date1904-true.xlsx", [510, 600], /^$/],
  ["merged-date.xlsx", [510, 600, 24 * 60 + 510, 36 * 60], /column 7 \(date\): has merged cells/],
  ["hidden.xlsx", [510, 600, 720], /sheet Rides, row 3: is hidden.*\n.*sheet Rides last week: is hidden/],
  ["far-cell.xlsx", [510], /row 1048576: skipped/],
])("reads %s, in any time zone", async (name, times, notes) => {
  vi.stubEnv("TZ", "America/New_York");
  const loaded = await load(bytesOf(name));
  expect([timesOf(loaded), loaded.notes.join("\n")]).toEqual([times, expect.stringMatching(notes)]);
});

it.each([
  ["error-cells.xlsx", "sheet Parcels, row 2, column 6 (deadline): holds the error #REF!"],
  ["formula-no-value.xlsx", "sheet Parcels, row 2, column 7 (fare): holds a formula that was never computed"],
])("refuses %s", async (name, message) => {
  await expect(load(bytesOf(name))).rejects.toThrow(message);
});

function workbook(bookType, fare = 12.5, layout = {}) {
  const book = utils.book_new();
  const rows = [
    ["kind", "id", "x1", "y1", "x2", "y2", "time", "deadline", "fare", "remark"],
    [
      "ride",
      "Zoë",
      1,
      1,
      2,
      2,
      { t: "n", v: 46083 + 8.5 / 24, z: "yyyy/mm/dd\\ hh:mm" },
      null,
      fare,
      { t: "e", v: 42 },
    ],
    ["parcel", "b", 1, 1, 2, 2, null, { t: "n", v: 46083, z: "yyyy/mm/dd" }],
    ["car", "c", 0, 0, null, null, { t: "n", v: 0.25, z: "hh:mm" }],
  ];
  utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), ...layout }, "Day");
  return new Uint8Array(write(book, { type: "array", bookType }));
}

it.each(["xlsx", "xls", "ods"])(
  "reads %s, where a date alone is its whole day and an unused error is harmless",
  async (type) => {
    expect((await load(workbook(type))).instance).toMatchObject({
      passengers: [{ id: "Zoë", window: between(510, 510), fare: 12.5 }],
      parcels: [{ deliveryWindow: between(0, 1440) }],
      vehicles: [{ window: between(360, 1440) }],
    });
  },
);

describe("an ods file", () => {
  const edited = (edit) => {
    const parts = unzipSync(workbook("ods"));
    return load(zipSync({ ...parts, "content.xml": strToU8(edit(strFromU8(parts["content.xml"]))) }), "day.ods");
  };
  const inRow = (number, attribute) => (xml) => {
    let rows = 0;
    return xml.replace(/<table:table-row(?=[ >])/g, (tag) => (++rows === number ? `${tag} ${attribute}` : tag));
  };
  const FARE = /<table:table-cell[^>]*"12.5"[^>]*>.*?<\/table:table-cell>/;

  it("shows its hidden rows and sheets", async () => {
    const hidden = (xml) => xml.replace('table:display="true"', 'table:display="false"');
    const { notes } = await edited((xml) => inRow(3, 'table:visibility="filter"')(hidden(xml)));
    expect(notes.join("\n")).toMatch(/sheet Day: is hidden.*sheet Day, row 3: is hidden/s);
  });

  it("shows its formulas without a value", async () => {
    await expect(edited((xml) => xml.replace(FARE, '<table:table-cell table:formula="of:=1+1"/>'))).rejects.toThrow(
      "row 2, column 9 (fare): holds a formula that was never computed",
    );
  });

  it("is refused before its repeats fill the memory", async () => {
    await expect(edited(inRow(2, 'table:number-rows-repeated="9000000"'))).rejects.toThrow("more than 20000000 cells");
  });
});

it("tells of a hidden column that it uses", async () => {
  const { notes } = await load(workbook("xlsx", 12.5, { "!cols": Array(9).fill({}).with(8, { hidden: true }) }));
  expect(notes).toContainEqual(expect.stringContaining("column 9 (fare): is hidden"));
});

it("doubts formulas that all give 0", async () => {
  const { notes } = await load(workbook("xlsx", { t: "n", f: "5*2.5", v: 0 }));
  expect(notes).toContainEqual(expect.stringContaining("column 9 (fare): its formulas all give 0"));
});

it("refuses a workbook that is too large unpacked", async () => {
  const bytes = Buffer.from(zipSync({ "xl/workbook.xml": randomBytes(2 ** 20) }));
  // The part's size, as the zip's directory gives it.
  bytes.writeUInt32LE(2 ** 29, bytes.lastIndexOf("PK\x01\x02") + 24);
  await expect(load(bytes)).rejects.toThrow("day.xlsx, unpacked: the file has 512 MiB; the limit is 256");
});

it("refuses a workbook that has lost a sheet", async () => {
  const { "xl/worksheets/sheet2.xml": _, ...parts } = unzipSync(bytesOf("hidden.xlsx"));
  await expect(load(zipSync(parts))).rejects.toThrow("sheet Rides last week: is damaged");
});

it.each([
  [zipSync({ "day.csv": strToU8("x,y") }), "this is a zip archive, which sarp does not read; unpack it first"],
  [zipSync({ "word/document.xml": strToU8("") }), "this is a Word or PowerPoint document"],
  [Buffer.from("PAR1\x15\x04\xe9\xc3\xa9", "latin1"), "this Parquet file is cut off or damaged"],
  [Buffer.from([0x1f, 0x8b, 8, 0]), "this gzip archive is cut off or damaged"],
  [Buffer.from("%PDF-1.7\n%\xe2\xe3", "latin1"), "this is a PDF document"],
  ["<html><table><tr><td>id, x, y, time", "this is a web page"],
  ['{ "type": "FeatureCollection", "features": [] }', "this is GeoJSON"],
  [Buffer.from([7, 7, 0, 0xc3, 0xa9, 0xff]), "this is not a text file or a workbook"],
])("names a format that it does not read (%#)", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});
