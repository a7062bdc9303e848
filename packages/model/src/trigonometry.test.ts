import { expect, it } from "vitest";
import { arcsine, cosDegrees, sinDegrees } from "./trigonometry.js";

it("agrees with the engine's sine and cosine to the last digits", () => {
  for (let degrees = -270; degrees <= 270; degrees += 0.37) {
    expect(sinDegrees(degrees)).toBeCloseTo(Math.sin((degrees * Math.PI) / 180), 14);
    expect(cosDegrees(degrees)).toBeCloseTo(Math.cos((degrees * Math.PI) / 180), 14);
  }
});

it("agrees with the engine's arcsine", () => {
  for (let step = 0; step <= 1000; step++) expect(arcsine(step / 1000)).toBeCloseTo(Math.asin(step / 1000), 14);
});
