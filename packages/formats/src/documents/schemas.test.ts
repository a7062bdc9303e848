import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as z from "zod";
import {
  loadInstance,
  readFamily,
  readInstance,
  readManifest,
  readPlan,
  writeFamily,
  writeInstance,
} from "../index.js";
import { familySchema } from "./family.js";
import { instanceSchema } from "./instance-schema.js";
import { planSchema } from "./plan.js";
import { rulesSchema } from "./rules.js";

it.each(Object.entries({ instance: instanceSchema, plan: planSchema, family: familySchema, rules: rulesSchema }))(
  "publishes the JSON Schema that the %s reader keeps to",
  async (name, schema) => {
    await expect(`${JSON.stringify(z.toJSONSchema(schema, { io: "input" }), null, 2)}\n`).toMatchFileSnapshot(
      `../../schema/${name}.json`,
    );
  },
);

// These files stand for what users have saved. Add to them; never change one.
const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

it("opens version 1 of every format whole", async () => {
  const { format, version, ...instance } = JSON.parse(fixture("instance-v1.json"));
  expect(readInstance(fixture("instance-v1.json"))).toEqual(instance);
  expect(readInstance(fixture("instance.txt")).passengers).toHaveLength(3);
  expect(readPlan(fixture("plan-v1.json")).routes[0].stops.map(({ kind }) => kind)).toEqual([
    "pickup",
    "passenger",
    "delivery",
  ]);
  expect(readFamily(fixture("family-v1.json"))).toMatchObject({
    lambdas: [5, Infinity],
    vehicles: "fewest",
    rules: { fares: { parcelBase: 3.5 } },
  });
  expect(readManifest(fixture("manifest-v1.json")).files).toHaveLength(8);
  const ruled = await loadInstance([{ name: "a", content: fixture("instance.txt") }], {
    rules: { name: "b", content: fixture("rules-v1.json") },
  });
  expect(ruled.instance).toMatchObject({
    travel: { speed: 32, detour: 1.3 },
    fares: { costPerKm: 0.55 },
    serviceTime: 3,
  });
});

it("opens version 2 of a family and its manifest, and writes a family without a log as version 1", () => {
  const spec = readFamily(fixture("family-v2.json"));
  expect(spec.log).toEqual({ file: "trips.csv", day: "fold", skipBadRows: true });
  expect(readManifest(fixture("manifest-v2.json")).spec.log.sha256.file).toHaveLength(64);
  expect([spec, { ...spec, log: undefined }].map((some) => JSON.parse(writeFamily(some)).version)).toEqual([2, 1]);
  expect(() => readFamily(writeFamily({ ...spec, square: 20 }))).toThrow("square: does not go with a log");
});

it("opens version 2 of an instance", () => {
  expect(readInstance(fixture("instance-v2.json")).travel.distances[1]).toEqual([Infinity, 0]);
});

it("opens version 3 of an instance, and writes that only for a service time at one end", () => {
  const instance = readInstance(fixture("instance-v3.json"));
  expect(instance.parcels[0]).toMatchObject({ pickupServiceTime: 2, deliveryServiceTime: 20 });
  const written = (some) => writeInstance(some, "json").text;
  expect(readInstance(written(instance))).toEqual(instance);
  const versions = [instance, { ...instance, parcels: [] }, { ...instance, passengers: [], parcels: [] }];
  expect(versions.map((some) => JSON.parse(written(some)).version)).toEqual([3, 3, 1]);
});

it("opens version 3 of a family, and writes that only for a log with a zone or a unit", () => {
  const spec = readFamily(fixture("family-v3.json"));
  expect(spec.log).toMatchObject({ timeZone: "Europe/Berlin", xyUnit: "m" });
  expect([readFamily(writeFamily(spec)), JSON.parse(writeFamily(spec)).version]).toEqual([spec, 3]);
});
