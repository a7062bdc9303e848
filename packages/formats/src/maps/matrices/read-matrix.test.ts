import { readFileSync } from "node:fs";
import { checkPlan } from "@sarp/model";
import { planOf } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { loadInstance, readInstance, writeInstance } from "../../index.js";

const fixture = (name) => ({
  name,
  content: readFileSync(new URL(`../../../fixtures/matrices/${name}`, import.meta.url)),
});
const loadCase = (name) =>
  loadInstance([fixture(name.startsWith("ors") ? "two.csv" : "osrm-day.csv")], { matrix: fixture(name) });
const load = (matrix, table = fixture("two.csv")) =>
  loadInstance([table], {
    matrix: { name: "m", content: Buffer.from(typeof matrix === "string" ? matrix : JSON.stringify(matrix)) },
  });

// For two.csv: the pickup, the drop-off and the start. Their straight lines are 8.8, 8.8 and 17.5 km.
const POINTS = [
  [13.4, 52.5],
  [13.5, 52.55],
  [13.3, 52.45],
];
const KM = [
  [0, 11.2, 11.5],
  [11.4, 0, 22.3],
  [11.1, 22.6, 0],
];
const MINUTES = [
  [0, 17, 18],
  [16, 0, 33],
  [15, 34, 0],
];
const times = (rows, factor) => rows.map((row) => row.map((value) => value * factor));
const close = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 9)));
const [METRES, SECONDS] = [times(KM, 1000), times(MINUTES, 60)];
const latLons = POINTS.map(([lon, lat]) => ({ lat, lon }));
const verbose = KM.map((row, from) =>
  row.map((distance, to) => ({ distance, time: SECONDS[from][to], from_index: from, to_index: to })),
);
const reversed = (rows) => rows.map((row) => row.toReversed()).toReversed();

it.each(["ors-km.json", "ors-snapped.json"])("reads %s", async (name) => {
  const { instance } = await loadCase(name);
  expect(checkPlan(instance, planOf("r0")).profit).toBeCloseTo(3.24 + (1.03 - 0.46) * 11.2 - 0.46 * 11.1, 9);
});

it.each(
  Object.entries({
    "OSRM, without waypoints": { code: "Ok", distances: METRES, durations: SECONDS },
    "openrouteservice, in miles and another order": {
      distances: reversed(times(KM, 1 / 1.609344)),
      durations: reversed(SECONDS),
      metadata: { query: { locations: POINTS, sources: ["2", "1", "0"], units: "mi" } },
    },
    Valhalla: { sources_to_targets: verbose, sources: latLons, targets: latLons, units: "kilometers" },
    "Valhalla, with a point moved 0.3 km": {
      sources_to_targets: verbose,
      sources: [latLons.with(1, { lat: 52.553, lon: 13.5 })],
      units: "km",
    },
    "Valhalla, concise and in miles": {
      sources_to_targets: { distances: times(KM, 1 / 1.609344), durations: SECONDS },
      units: "miles",
    },
    GraphHopper: { distances: METRES, times: SECONDS, weights: SECONDS, info: { copyrights: [] } },
    "a GraphHopper job": { status: "finished", solution: { distances: METRES, times: SECONDS } },
  }),
)("reads km and minutes from %s", async (_, reply) => {
  expect((await load(reply)).instance.travel).toMatchObject({ distances: close(KM), durations: close(MINUTES) });
});

it("reads a table in the unit that its corner names", async () => {
  const { instance, notes } = await load(
    `metres,a,b,c\n${METRES.map((row, at) => ["abc"[at], ...row].join()).join("\n")}`,
  );
  expect([instance.travel.distances, notes]).toEqual([
    close(KM),
    ['m: is headed "metres", and its values are read as metres'],
  ]);
});

it.each([
  ["osrm-fallback.json", "OSRM found no road for 1 of the legs, such as [0,1], and guessed"],
  ["osrm-negative.json", "distances[1][2]: is a little below 0, and is read as 0"],
  ["osrm-null-unused.json", "there is no road from latitude 52.5, longitude 13.4 to latitude 52.45, longitude 13.35"],
])("reads %s with a note", async (name, note) => {
  expect((await loadCase(name)).notes[0]).toContain(note);
});

it.each([
  ["osrm-wrong-region.json", "265.8"],
  ["osrm-one-far.json", "5.7"],
  ["osrm-ring.json", "2.0"],
])("refuses %s", async (name, km) => {
  await expect(loadCase(name)).rejects.toThrow(new RegExp(`the nearest road to latitude .* is ${km} km away`));
});

it.each([
  [{ distances: METRES }, "typically 1300 times as long as the straight lines; is it in metres?"],
  [{ code: "Ok", distances: KM }, "typically 0.0013 times as long"],
  [{ distances: KM.with(0, [0, 0, 11.5]) }, "has 0.0 km, where the straight line has 8.8"],
  [{ distances: KM.with(0, [0, null, 11.5]) }, "no road leads from the pickup of passenger a"],
  [{ code: "Ok", distances: METRES.with(1, [-900, 0, 1]) }, "distances[1][0]: must be at least 0"],
  [{ distances: KM, labels: ["a", "b", "a"] }, 'labels[0]: "a" is given twice'],
  [{ sources_to_targets: verbose.toReversed() }, "sources_to_targets[0][0]: is out of its order"],
  [{ sources_to_targets: verbose, sources: latLons, targets: latLons.toReversed() }, "sources and destinations differ"],
  [
    { error: { code: 6004, message: "Too many routes" } },
    "openrouteservice gave no table, but answered: Too many routes",
  ],
  [{ error_code: 171, error: "No suitable edges" }, "Valhalla gave no table, but answered: No suitable edges"],
  [{ message: "Cannot find point 1", hints: [] }, "GraphHopper gave no table, but answered: Cannot find point 1"],
  [{ distances: KM, metadata: "from the depot" }, "metadata: unknown key"],
  [{ times: SECONDS }, 'ask GraphHopper with "out_arrays"'],
])("refuses a matrix that cannot be right (%#)", async (matrix, message) => {
  await expect(load(matrix)).rejects.toThrow(message);
});

it.each([
  [{ distances: times(KM, 1 / 1.609344) }, "is it in miles?"],
  [{ distances: times(KM, 10) }, "typically 13 times as long"],
  [{ sources_to_targets: verbose, sources: latLons.with(1, { lat: 52.553, lon: 13.5 }) }, "is 0.3 km away"],
  [{ distances: [KM[1], KM[0], KM[2]].map(([a, b, c]) => [b, a, c]) }, "where the straight line has 17.5"],
  [{ distances: KM, durations: SECONDS }, "are its durations minutes"],
])("doubts one that may not be (%#)", async (matrix, note) => {
  expect((await load(matrix)).notes).toEqual([expect.stringContaining(note)]);
});

describe("a leg without a road", () => {
  it("is null in either matrix, and stays so in version 2 of our JSON", async () => {
    const { instance } = await load({ code: "Ok", distances: METRES, durations: SECONDS.with(2, [null, 1, null]) });
    expect(instance.travel.distances[2]).toEqual([Infinity, 22.6, 0]);
    expect(checkPlan(instance, planOf("r0")).violations).toMatchObject([{ type: "no-road" }]);
    const { text } = writeInstance(instance, "json");
    expect(JSON.parse(text).version).toBe(2);
    expect(readInstance(text)).toEqual(instance);
  });

  it("is told of, where it is a parcel's own", async () => {
    const table = { name: "day.csv", content: "kind,id,from,to\nparcel,box,0,1\ncar,,0,\n" };
    expect((await load("0,null\n1,0\n", table)).notes[1]).toContain("parcel box has no direct road");
  });

  it("leaves other instances at version 1", async () => {
    expect(JSON.parse(writeInstance((await load({ distances: KM })).instance, "json").text).version).toBe(1);
  });
});

describe("a matrix with long rows", () => {
  const size = 200;
  const distances = Array.from({ length: size }, (_, from) =>
    Array.from({ length: size }, (_, to) => from + to / 1000),
  );
  const table = { name: "day.csv", content: "kind,from,to,time\nride,150,7,9:00\ncar,199,,\n" };
  const text = JSON.stringify({ labels: Object.keys(distances), distances }, null, 1);

  it("is read row by row to the same values", async () => {
    const { instance } = await load(text.replace("7.199", "null"), table);
    expect(instance.travel.distances[1]).toEqual([7.15, 7.007, Infinity]);
  });

  it("still names the line of a fault", async () => {
    const line = text.slice(0, text.indexOf("7.199")).split("\n").length;
    await expect(load(text.replace("7.199", "7..199"), table)).rejects.toThrow(
      `m: line ${line}, column 4: not valid JSON`,
    );
    await expect(load(text.replace("7.199", "-7.199"), table)).rejects.toThrow(
      `m: line ${line}, distances[7][199]: must be at least 0`,
    );
  });
});

it("refuses more than 10,000 places", async () => {
  const content = `kind,x,y\n${Array.from({ length: 10_001 }, (_, x) => `car,${x},0\n`).join("")}`;
  await expect(load({ distances: KM }, { name: "cars.csv", content })).rejects.toThrow(
    "10001 places are more than the limit",
  );
});
