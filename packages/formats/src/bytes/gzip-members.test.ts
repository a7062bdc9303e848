import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { loadRides } from "../index.js";
import { bytesOf, gather } from "./chunks.js";
import { gunzipMembers } from "./gzip-members.js";

// The long one hardly packs, so that members end in different parts of the file.
const texts = ["first\n", "", Array.from({ length: 9000 }, (_, row) => Math.sin(row)).join("\n"), "last\n"];
const joined = Buffer.concat(texts.map((text) => gzipSync(text)));
const unpack = async (content, skipped = 0) =>
  Buffer.from(await gather(gunzipMembers(bytesOf({ name: "a.gz", content }), "a.gz", skipped), "a.gz")).toString();

it.each([0, 3, 70_000])("unpacks every member, from byte %i on", async (skipped) => {
  expect(await unpack(joined, skipped)).toBe(texts.join("").slice(skipped));
});

it("refuses a member that is cut off or has a wrong checksum", async () => {
  const flipped = Buffer.from(joined);
  flipped[gzipSync(texts[0]).length - 6] ^= 1;
  for (const content of [joined.subarray(0, -3), joined.subarray(0, 40_000), flipped])
    await expect(unpack(content)).rejects.toThrow("cut off or damaged");
});

it("reads a log of two members on every engine", async () => {
  const content = Buffer.concat(["time,x1,y1,x2,y2\n8:00,0,0,3,4\n", "9:00,0,0,3,4\n"].map((text) => gzipSync(text)));
  expect((await loadRides({ name: "log.csv.gz", content })).instance.passengers).toHaveLength(2);
});
