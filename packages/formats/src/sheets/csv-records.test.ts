import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, it } from "vitest";
import { RecordSplitter } from "./csv-records.js";

function split(text) {
  const records = [];
  new RecordSplitter(",", "a.csv").split(text, true, (cells) => records.push(cells));
  return records;
}

it("splits well-formed CSV as csv-parse does", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", " ", ",", '"', "\n", "é"), maxLength: 6 });
  const quoted = (text) => (/[",\n ]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const property = fc.property(
    fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }),
    fc.boolean(),
    (rows, isEnded) => {
      const text = rows.map((cells) => cells.map(quoted).join()).join("\n") + (isEnded ? "\n" : "");
      expect(split(text)).toEqual(parse(text));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("takes stray quotes as text, and spaces around quotes as nothing", () => {
  expect(split('12" box,"Big" Al, "a,b" ,c')).toEqual([['12" box', '"Big" Al', "a,b", "c"]]);
});

it("keeps an address of several lines in its cell", () => {
  expect(split('x,y,note\n1,2,"Mill Road, 12,\nLeeds, UK"')[1]).toEqual(["1", "2", "Mill Road, 12,\nLeeds, UK"]);
});

it.each(['3,4,"soon"', '3,4,12"', "3,4,x"])("never lets an open quote swallow the row %s", (next) => {
  expect(() => split(`x,y,note\n1,2,"fragile\n5,6,x\n${next}\n`)).toThrow(
    "a.csv: row 2, column 3: a quote is never closed",
  );
});
