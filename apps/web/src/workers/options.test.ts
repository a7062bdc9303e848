import { expect, it } from "vitest";
import { DEFAULT_SETTINGS } from "../state/settings.js";
import { generateOptionsOf } from "./options.js";

it("generates up to 50,000 passengers", () => {
  const optionsFor = (passengers) => generateOptionsOf({ ...DEFAULT_SETTINGS, passengers });
  expect(optionsFor("50000").passengers).toBe(50_000);
  expect(() => optionsFor("50001")).toThrow("at most 50000");
});
