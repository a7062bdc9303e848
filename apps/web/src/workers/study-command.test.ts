import { expect, it } from "vitest";
import { DEFAULT_SETTINGS } from "../state/settings.js";
import { studyCommand } from "./study-command.js";

const log = { role: "table", name: "Jo's log.csv" };

it("names the files and what is set, for a shell", () => {
  const settings = {
    returns: "yes",
    costPerKm: "0.3",
    columns: '{"time":"Ab Zeit"}',
    studyVolumes: "5; 9",
    studyTo: "12.5",
  };
  expect(studyCommand([log, { role: "vehicle", name: "cars.csv" }], { ...DEFAULT_SETTINGS, ...settings })).toBe(
    `sarp study 'Jo'\\''s log.csv' --fleet cars.csv --column 'time=Ab Zeit' --parcels 5,9 --parcel-hours 9:00-12:30 --return --cost-per-km 0.3`,
  );
});

it("gives none where the flags would say something else", () => {
  const cars = ["a.csv", "b.csv"].map((name) => ({ role: "vehicle", name }));
  expect(studyCommand([log, ...cars], DEFAULT_SETTINGS)).toBeUndefined();
  expect(studyCommand([log], { ...DEFAULT_SETTINGS, fleet: "9", studyVehicles: "5" })).toBeUndefined();
});
