import { InputError } from "@sarp/model";
import { between, sampleInstances, sketch } from "@sarp/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadInstance, readInstance, readPlan, writeInstance } from "../index.js";

const TEXT = `2 5 1 1
0 1.5 2 3 300 300
1 4 6 -3 300 300
2 7 8 1 0 1440
3 9 10 -1 60 900
4 11 12 0 0 1440
`;

describe("the text format", () => {
  it("is read in the author's order, with one start for all vehicles", () => {
    expect(readInstance(TEXT, "dir/a.txt")).toMatchObject({
      name: "a",
      passengers: [{ from: 0, to: 1, window: between(300, 300) }],
      parcels: [{ from: 2, to: 3, deliveryWindow: between(60, 900) }],
      vehicles: [{ start: 4, maxDuration: 480 }, { start: 4 }],
    });
  });

  it("is written back without loss", () => {
    const { text, losses } = writeInstance(readInstance(TEXT), "md");
    expect([readInstance(text), losses]).toEqual([readInstance(TEXT), []]);
  });

  it("says what it cannot hold", () => {
    const instance = sketch({ parcels: [{ from: [0, 0], to: [1, 1], size: 2 }], vehicles: [{ capacity: 3 }] });
    expect(writeInstance(instance, "md").losses).toEqual([
      "the speed",
      "the fares and driving cost",
      "parcel sizes",
      "vehicle capacities",
      "ids",
    ]);
  });

  it.each([
    ["", "a.txt: the file is empty"],
    [TEXT.slice(0, TEXT.indexOf("3 9")), "a.txt: line 4: the file is cut off"],
    [TEXT.slice(0, -3).replace("60 900", "0 1440"), 'line 6: the file seems cut off inside "1440"'],
    [TEXT.replace("1.5", "NaN"), 'a.txt: line 2, column 2: x must be a number, not "NaN"'],
    [TEXT.replace("60 900", "900 60"), "a.txt: line 5: the window ends at 60, before it starts at 900"],
    ["3 5 2000000000 1\n", "line 1: 2000000001 requests are more than the limit of 500000"],
  ])("refuses a bad file (%#)", (text, message) => {
    expect(() => readInstance(text, "a.txt")).toThrow(message);
  });

  it("does not take degrees for kilometres unasked", async () => {
    const content = "1 5 1 0\n0 37.7397 -122.3915 3 600 600\n1 37.7812 -122.4101 -3 600 600\n2 37.75 -122.4 0 0 1440\n";
    await expect(loadInstance([{ name: "sf.txt", content }])).rejects.toThrow(
      /^sf.txt: .* look like degrees.*--metric/,
    );
    expect((await loadInstance([{ name: "sf.txt", content }], { metric: "euclidean" })).instance.travel.metric).toBe(
      "euclidean",
    );
  });
});

describe("our JSON", () => {
  const json = writeInstance(readInstance(TEXT), "json").text;

  it("holds every feature", () => {
    for (const instance of sampleInstances({ passengers: 3, parcels: 3, vehicles: 2 }, 50, 1)) {
      expect(readInstance(writeInstance(instance, "json").text)).toEqual(instance);
    }
  });

  it.each([
    [json.replace('"maxDuration"', '"maxDuraton"'), /line \d+, vehicles\[0\].maxDuraton: unknown key/],
    [json.replace("1.5", "NaN"), /line \d+, column \d+: not valid JSON/],
    [json.slice(0, 200), "the file is cut off"],
    [json.replace('"version": 1', '"version": 4'), "version 4 is from a newer sarp"],
    [
      json.replace('"metric":"euclidean"', '"metric":"matrix","distances":[[0]]'),
      "travel.distances: has 1 rows for 5 locations",
    ],
    [json.replace('"name"', '"serviceTime": 1, "name"'), 'the key "serviceTime" is given twice'],
    [json.replace('"x"', '"\\u0078":0,"x"'), 'the key "x" is given twice'],
    [`{ "name": ${"[".repeat(70)}`, "nested more than 64 deep"],
    [`// saved\n${json}`, "line 1, column 1: not valid JSON"],
    [{ length: 256 * 2 ** 20 + 1 }, "the file has 257 MiB; the limit is 256"],
    [JSON.stringify({ vehicles: Array(500_001).fill(0) }), "500001 vehicles are more than the limit of 500000"],
  ])("refuses a bad file (%#)", (text, message) => {
    expect(() => readInstance(text, "a.json")).toThrow(message);
  });

  it("reads a plan that has only routes, and names a bad stop", () => {
    expect(readPlan('{"routes":[{"vehicle":0,"stops":[]}]}')).toEqual({ routes: [{ vehicle: 0, stops: [] }] });
    expect(() => readPlan('{"routes":[{"vehicle":0,"stops":[{"kind":"ride","request":0}]}]}')).toThrow(
      "routes[0].stops[0].kind",
    );
  });
});

const TABLE =
  "kind,id,from_x,from_y,to_x,to_y,time,latest,size\nride,a,1.5,2,3,4,2026-03-02 8:30 PM,,\nparcel,b,1,2,3,4,,02/03/2026 17:00,2\ncar,c,0,0,,,,,\n";

it.each([TEXT, writeInstance(readInstance(TEXT), "json").text, TABLE])(
  "answers any damage with an instance or an InputError (%#)",
  async (text) => {
    const piece = fc.oneof(
      fc.string({ unit: "binary", maxLength: 2 }),
      fc.constantFrom("", "\n", ",", ";", '"', "-", "1e400", "99999999999", ":", "null", "[", " "),
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), piece), { minLength: 1, maxLength: 4 });
    const outcomes = new Set();
    const property = fc.asyncProperty(edits, async (list) => {
      const content = list.reduce((now, [at, cut, added]) => now.slice(0, at) + added + now.slice(at + cut), text);
      const outcome = await loadInstance([{ name: "f", content }]).then(
        ({ instance }) => readInstance(writeInstance(instance, "json").text),
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      outcomes.add(outcome instanceof Error);
    });
    await fc.assert(property, { seed: 1, numRuns: 1200 });
    expect(outcomes.size).toBe(2);
  },
);
