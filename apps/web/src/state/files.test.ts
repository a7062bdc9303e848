import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@sarp/testkit";
import { expect, it } from "vitest";
import { openFile, withFiles } from "./files.js";

const opened = (name, content = readFileSync(join(ROOT, name))) => openFile(new File([content], name));

it.each([
  ["examples/day.csv", "table"],
  ["examples/day.xlsx", "table"],
  ["examples/rules.json", "rules"],
  ["examples/family.json", "family"],
  ["packages/formats/fixtures/instance-v1.json", "instance"],
  ["packages/formats/fixtures/plan-v1.json", "plan"],
  ["day.txt", "instance", "6 5 7 5\r\n0 1.5 2 3 60 60\r\n"],
  ["return.json", "rules", '{ "returns": true }'],
  ["zones.geojson", "places", '{ "type": "FeatureCollection", "features": [] }'],
  ["our places.csv", "places", "id,lat,lon\n"],
  ["reply.json", "matrix", '{ "code": "Ok", "durations": [[0]] }'],
  ["Distances.csv", "matrix", "0,1\n1,0\n"],
])("takes %s as %s", async (name, role, content) => {
  expect(await opened(name, content)).toMatchObject({ role, isBinary: name.endsWith("xlsx") });
});

it("puts a file that is opened again in its old place and role", async () => {
  const [first, second, again] = await Promise.all(["a.csv", "b.csv", "a.csv"].map((name) => opened(name, "id\n")));
  expect(withFiles([{ ...first, role: "parcel" }, second], [again])).toEqual([{ ...again, role: "parcel" }, second]);
});
