import { expect, it } from "vitest";
import { DEFAULT_SETTINGS } from "../state/settings.js";
import { wayOn } from "./way-on.js";

it.each([
  [10, "2026-03-03"],
  [9, "fold"],
])("suggests, where the busiest day has %i rows, the day %s", (rows, day) => {
  const days = [
    { day: "2026-03-02", rows: 1 },
    { day: "2026-03-03", rows },
  ];
  expect(wayOn({ notes: [], needs: [], days }, DEFAULT_SETTINGS).change).toEqual({ day });
});
