import { createHash } from "node:crypto";
import { sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { makeFamilyFiles, readFamily, readManifest } from "../index.js";

const spec = readFamily('{ "sizes": [{ "passengers": 1, "parcels": 1 }] }');
const filesOf = (names, more) =>
  makeFamilyFiles({
    spec,
    seed: 1,
    recipeVersion: 1,
    members: names.map((name) => ({ name, seed: 7 })),
    make: () => sketch({}),
    ...more,
  });

it("lists each file in the manifest, in a format that loses nothing", async () => {
  const [member, manifest] = await filesOf(["a"]);
  const sha256 = createHash("sha256").update(member.bytes).digest("hex");
  expect(readManifest(manifest.bytes).files).toEqual([{ file: "a.json", seed: 7, sha256 }]);
});

it("tells once what a given format loses", async () => {
  const told = [];
  await filesOf(["a", "b"], { format: "md", onLosses: (losses) => told.push(losses) });
  expect(told).toEqual([["the speed", "the fares and driving cost", "ids"]]);
});

it("never lets one member replace another", async () => {
  await expect(filesOf(["a", "b", "a"])).rejects.toThrow("two members would be named a");
});

it.each([
  [Array(4).fill({ passengers: 1, parcels: 0 }), "120000 members are more than the limit of 100000"],
  [[{ passengers: 200, parcels: 0 }], "12000000 requests and vehicles in all are more than the limit of 10000000"],
])("refuses a family that is too large (%#)", (sizes, message) => {
  expect(() => readFamily(JSON.stringify({ sizes, replicates: 10_000 }))).toThrow(message);
});
