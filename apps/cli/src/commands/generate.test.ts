import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);

it("takes a log's request times only when asked, and describes them", () => {
  const rows = [4, 6, 11].map(
    (lead, ride) => `2026-03-02 1${ride}:${30 - lead},2026-03-02 1${ride}:30,${ride},0,${ride},5`,
  );
  writeFileSync(
    join(folder, "log.csv"),
    ["request_time,pickup_time,x1 (km),y1 (km),x2 (km),y2 (km)", ...rows].join("\n"),
  );
  const made = (flags) =>
    JSON.parse(run(`generate --rides log.csv --parcels 1 --xy-unit km --format json ${flags}`.trim()).stdout);
  expect(made("")).toEqual(made("--column booked="));
  expect(made("--logged-bookings").passengers.map(({ booked }) => booked)).toEqual([626, 684, 739]);
  expect(run("describe log.csv").stdout).toContain("\nBooking times: 3 of 3 rides (median notice 6.0 min)\n");
});

it("draws booking times from flags, and from a spec that can be verified", () => {
  run("generate --passengers 4 --parcels 4 --notice 20-20 --known-parcels 0.25 --out day.json");
  expect(run("describe day.json").stdout).toContain(
    "Booking times: 4 of 4 rides (median notice 20.0 min) and 3 of 4 parcels; the rest are known from the start",
  );
  const spec = { sizes: [{ passengers: 4, parcels: 2 }], lambdas: [5], bookings: { notice: [5, 30] } };
  writeFileSync(join(folder, "spec.json"), JSON.stringify(spec));
  run("family spec.json --out online");
  expect(JSON.parse(readFileSync(join(folder, "online/manifest.json"), "utf8"))).toMatchObject({ version: 3, spec });
  expect(run("family online --verify").stdout).toContain("The instance matches");
});
