import { expect, it } from "vitest";
import { readLink, writeLink } from "./link.js";
import { DEFAULT_SETTINGS, SEARCH_SETTINGS } from "./settings.js";

it("brings back a field that was cleared, and not its default", () => {
  const link = { settings: { ...DEFAULT_SETTINGS, parcels: "" }, search: SEARCH_SETTINGS, files: [] };
  expect(readLink({ hash: writeLink(link, true) })).toEqual(link);
});

it("takes a file of an unknown role as a table", () => {
  expect(readLink({ hash: "#file=constructor:a:b.csv" }).files).toEqual([{ role: "table", name: "a:b.csv" }]);
});
