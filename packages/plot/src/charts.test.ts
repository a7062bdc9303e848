import { expect, it } from "vitest";
import { drawLines } from "./index.js";

it("draws ranges as a band, on an axis that reaches to 0 and holds them", () => {
  const points = [1, 2].map((x) => ({ x, y: 50 }));
  const ranges = [0, 1].map(() => ({ least: 40, most: 100 }));
  const y = { name: "y", showsZero: true };
  const picture = drawLines([{ name: "a", points, ranges }], { width: 400, height: 300, x: { name: "x" }, y });
  const [, top, bottom] = /d="M\S+ ([\d.]+)L\S+ \1L\S+ ([\d.]+)L\S+ \2Z"/.exec(picture).map(Number);
  const floor = 300 - 34;
  expect((floor - bottom) / (floor - top)).toBeCloseTo(0.4, 3);
});
