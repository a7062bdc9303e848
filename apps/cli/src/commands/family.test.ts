import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "@sarp/formats";
import { scratchFolder, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);
const read = (name) => readFileSync(join(folder, name), "utf8");

it("writes the 96 files, the same from the printed spec with a size added, and verifies them", () => {
  run("family md --seed 4 --out md");
  expect(readdirSync(join(folder, "md")).filter((name) => name.endsWith(".txt"))).toHaveLength(96);
  const spec = JSON.parse(run("family md --print").stdout);
  writeFileSync(
    join(folder, "spec.json"),
    JSON.stringify({ ...spec, sizes: [{ passengers: 4, parcels: 2 }, ...spec.sizes] }),
  );
  run("family spec.json --seed 4 --out grown");
  expect(JSON.parse(read("grown/manifest.json")).files.slice(12)).toEqual(JSON.parse(read("md/manifest.json")).files);

  expect(run("family md --verify").status).toBe(0);
  appendFileSync(join(folder, "md/sarp-7-5-A-1.txt"), " ");
  expect(run("family md --verify")).toMatchObject({
    status: 3,
    stderr: "sarp: md/sarp-7-5-A-1.txt: differs from its checksum\n",
  });
});

it("still makes the files of the first manifest", () => {
  run("family ~/packages/formats/fixtures/family-v1.json --out old");
  const first = readFileSync(new URL("../../../../packages/formats/fixtures/manifest-v1.json", import.meta.url));
  expect(JSON.parse(read("old/manifest.json")).files).toEqual(JSON.parse(first).files);
});

it("names the place of a slip in a spec", () => {
  writeFileSync(join(folder, "bad.json"), '{\n"sizes": [{ "passengers": 4, "parcels": 2 }],\n"lambda": [2]\n}');
  expect(run("family bad.json --out bad")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.json: line 3, lambda: unknown key"),
  });
});

it("describes an instance", () => {
  const passengers = [100, 105, 900].map((at) => ({ from: [0, 0], to: [3, 0], at }));
  writeFileSync(
    join(folder, "d.json"),
    writeInstance(sketch({ passengers, parcels: [{ from: [0, 0], to: [0, 7] }] }), "json").text,
  );
  // Two rides overlap, and the third is more than a shift away from both.
  expect(JSON.parse(run("describe d.json --json").stdout)).toEqual([
    {
      file: "d.json",
      passengers: 3,
      parcels: 1,
      vehicles: 1,
      tripKm: { mean: 4, deviation: Math.sqrt(3), longest: 7 },
      peakRides: 2,
      fewestVehicles: 3,
    },
  ]);
});
