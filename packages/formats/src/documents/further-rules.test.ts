import { readFileSync } from "node:fs";
import { checkPlan, furtherRulesOf, withOverrides } from "@sarp/model";
import { planOf, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import {
  loadInstance,
  readFamily,
  readInstance,
  writeFamily,
  writeGeoJson,
  writeInstance,
  writePlan,
  writeTimetable,
} from "../index.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");
const load = (content, options) => loadInstance([{ name: "day.csv", content }], options);
const versionOf = (instance) => JSON.parse(writeInstance(instance, "json").text).version;

it("opens an instance with every further rule whole, and writes it back as it was", () => {
  const text = fixture("instance-v2-rules.json");
  const instance = readInstance(text);
  expect(furtherRulesOf(instance)).toHaveLength(6);
  expect(writeInstance(instance, "json").text).toBe(text);
  expect(writeInstance(instance, "md").losses.slice(-6)).toEqual([
    "a carriage rule",
    "vehicles that return or have an end",
    "optional rides",
    "required parcels",
    "requests' own service times",
    "requests with a fixed vehicle",
  ]);
});

it("writes version 1 for as long as no rule is on", () => {
  const plain = readInstance(fixture("instance-v1.json"));
  const off = withOverrides(plain, { carriage: "free", returns: false, optionalRides: false, requiredParcels: false });
  expect(writeInstance(off, "json").text).toBe(writeInstance(plain, "json").text);
  expect([off, withOverrides(plain, { parcelServiceTime: plain.serviceTime })].map(versionOf)).toEqual([1, 2]);
  const family = readFamily(fixture("family-v1.json"));
  const ruled = { ...family, rules: { returns: true } };
  expect([family, ruled].map((spec) => JSON.parse(writeFamily(spec)).version)).toEqual([1, 2]);
  expect(readFamily(writeFamily(ruled)).rules).toEqual({ returns: true });
});

it("takes them from a rules file, over which options win", async () => {
  const { instance } = await loadInstance([{ name: "a", content: fixture("instance.txt") }], {
    rules: { name: "b", content: fixture("rules-v2.json") },
    carriage: "across",
  });
  expect(instance).toMatchObject({ carriage: "across", fares: { parcelBase: 4 } });
  expect(instance.passengers[0]).toMatchObject({ optional: true, serviceTime: 1 });
  expect(instance.parcels[0]).toMatchObject({ required: true, serviceTime: 3 });
  expect(instance.vehicles.map(({ end }) => end)).toEqual(instance.vehicles.map(({ start }) => start));
});

describe("a table", () => {
  const table = (ride = "yes,,90,van", parcel = ",x,,") =>
    [
      "kind,id,from_x,from_y,to_x,to_y,time,Optional,Must carry,Service time (s),Assigned vehicle",
      `ride,a,101,0,105,0,08:00,${ride}`,
      `parcel,b,101,0,105,0,,${parcel}`,
      "car,cab,100,0,,,,,,,",
      "car,van,100,0,109,0,,,,,",
    ].join("\n");

  it("has a column for each", async () => {
    const { instance } = await load(table());
    expect(instance.passengers).toMatchObject([{ optional: true, serviceTime: 1.5, vehicle: 1 }]);
    expect(instance.parcels).toMatchObject([{ required: true }]);
    expect(instance.vehicles.map(({ end }) => instance.locations[end])).toEqual([undefined, { x: 109, y: 0 }]);
  });

  it("may say the opposite in either column", async () => {
    const { instance } = await load(table(",FALSE,,", "0,,,"));
    expect([instance.passengers[0].optional, instance.parcels[0].required]).toEqual([true, true]);
  });

  it.each([
    ["maybe,,,", /row 2.*Optional.*"maybe" is not yes or no/],
    ["yes,yes,,", /row 2.*says the opposite/],
    [",,08:30,", /row 2.*looks like a time of day/],
    [",,,bus", /row 2.*no vehicle has the id "bus"/],
  ])("is refused with %s", async (cells, message) => {
    await expect(load(table(cells))).rejects.toThrow(message);
  });

  it("gives a vehicle without a shift the time to get home after midnight", async () => {
    const late = "from_x,from_y,to_x,to_y,time\n200,0,241,0,23:00";
    const { instance } = await load(late, { vehicles: 1, start: { x: 200, y: 0 }, returns: true });
    // An hour each way at 41 km/h, and two stops of 5 minutes.
    expect(instance.vehicles[0].window.latest).toBe(23 * 60 + 60 + 10 + 60);
  });

  it("keeps a plan", async () => {
    const { instance } = await load(table(",,,"));
    const keep = { name: "old.json", content: writePlan(checkPlan(instance, planOf("r0"))) };
    expect((await load(table(",,,"), { keep })).instance.passengers[0].vehicle).toBe(0);
  });
});

it("shows the drive to the end in a timetable and in GeoJSON", () => {
  const instance = sketch({ passengers: [{ from: [3, 4], to: [6, 8], serviceTime: 1 }], vehicles: [{ end: [0, 0] }] });
  const { routes } = checkPlan(instance, planOf("r0"));
  // The ride of 5 km ends at 01:47, 10 km from home.
  expect(writeTimetable(instance, routes).trim().split(/\r?\n/).at(-1)).toBe(
    "v0,2,end,,01:57:00,01:57:00,01:57:00,0,10,0,0,0,0,,",
  );
  const { features } = JSON.parse(writeGeoJson({ ...instance, travel: { metric: "haversine", speed: 60 } }, routes));
  expect(features[0].geometry.coordinates.at(-1)).toEqual([0, 0]);
  expect(features.slice(-2).map(({ properties: { kind, time } }) => [kind, time])).toEqual([
    ["drop-off", "01:46"],
    ["end", "01:57"],
  ]);
});

it.each([
  ["pickup service time,delivery service time", "2,20"],
  ["Service time at pickup (s),Service time (drop-off)", "120,0:20"],
  ["loading_minutes,unloading_minutes", "2,20"],
])("reads a service time for each end from %s", async (headers, cells) => {
  const content = `kind,x1,y1,x2,y2,${headers}\nparcel,0,0,4,0,${cells}\ncar,0,0,,,,\n`;
  const { instance } = await loadInstance([{ name: "day.csv", content }]);
  expect(instance.parcels[0]).toMatchObject({ pickupServiceTime: 2, deliveryServiceTime: 20 });
});
