import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "@sarp/formats";
import { scratchFolder, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);
for (const parcels of [0, 8])
  writeFileSync(join(folder, `${parcels}.json`), writeInstance(town(40, { parcels }), "json").text);

it("shows no gain, and no noise, on a day without parcels", () => {
  const { stdout } = run("compare 0.json --iterations 20");
  expect(stdout).toMatch(/added by parcels +\+0.00 +\+0.00\n/);
  expect(stdout).not.toContain("noise");
});

it("says where a difference is smaller than the search's noise", () => {
  const line = "compare 8.json --iterations 20 --carriage all";
  const { policies, notes } = JSON.parse(run(`${line} --json`).stdout);
  const { stdout } = run(line);
  expect(/^Search noise +(.*)/m.exec(stdout)[1].split(/ +/)).toEqual(policies.map(({ noise }) => noise.toFixed(2)));
  expect(notes.at(-1)).toMatch(/by less than the search's noise/);
  expect(stdout).toContain(notes.join("\n"));
});

it("refuses a rule that the paper's method lacks before it solves the passengers", () => {
  // Solving first would never end.
  const { status, stderr } = run("compare 8.json --method paper --carriage all --stall 1000000000");
  expect([status, stderr]).toEqual([2, expect.stringContaining("the method paper cannot honour a carriage rule")]);
});
