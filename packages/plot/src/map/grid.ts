import { tickStep, ticks } from "d3-array";
import { fromDegrees, type Globe, toDegrees } from "../globe.js";
import { line } from "../shapes.js";
import { type Child, haloOf, label, stroke } from "../svg.js";
import { formatLength } from "../words.js";
import type { Projection } from "./camera.js";

const PIXELS_APART = 130;
/** The bottom left corner is the scale's. */
const KEPT_FREE = 20;

/** Lines of latitude and longitude, and their labels. */
export function gridOf(globe: Globe, projection: Projection, paper: string | undefined): [lines: Child, labels: Child] {
  const { width, height, toKm, toPixels } = projection;
  const [low, high] = [toDegrees(globe, toKm({ x: 0, y: height })), toDegrees(globe, toKm({ x: width, y: 0 }))];
  const marks = (axis: "latitude" | "longitude", pixels: number, sides: string) => {
    const count = Math.max(2, pixels / PIXELS_APART);
    const digits = Math.max(0, Math.min(8, -Math.floor(Math.log10(tickStep(low[axis], high[axis], count)))));
    return ticks(low[axis], high[axis], count)
      .filter((value) => axis === "longitude" || Math.abs(value) <= 90)
      .map((value) => {
        const wrapped = value - 360 * Math.round(value / 360);
        const side = Math.abs(wrapped) % 180 === 0 ? "" : sides[wrapped > 0 ? 0 : 1];
        const text = `${Math.abs(wrapped).toFixed(digits)}°${side}`;
        return { ...toPixels(fromDegrees(globe, { ...low, [axis]: value })), text };
      });
  };
  const [parallels, meridians] = [marks("latitude", height, "NS"), marks("longitude", width, "EW")];
  const lines = [
    ...parallels.map(({ y }) => line({ x: 0, y }, { x: width, y })),
    ...meridians.map(({ x }) => line({ x, y: 0 }, { x, y: height })),
  ];
  const style = { "font-size": 10, opacity: 0.7, ...haloOf(paper) };
  return [
    stroke(lines.join(""), "currentColor", 1, { opacity: 0.12 }),
    [
      parallels.map(({ y, text }) => y > 26 && y < height - KEPT_FREE && label(3, y - 3, text, "start", style)),
      meridians.map(({ x, text }) => x < width - 50 && label(x + 3, 11, text, "start", style)),
    ],
  ];
}

export function scaleBar({ pixelsPerKm, height }: Projection, paper: string | undefined): Child {
  const km = tickStep(0, 80 / pixelsPerKm, 1);
  const [y, length] = [height - 7, km * pixelsPerKm];
  return [
    stroke(`M10 ${y - 4}v4h${length.toFixed(1)}v-4`, "currentColor", 1),
    label(15 + length, y + 1, formatLength(km), "start", haloOf(paper)),
  ];
}
