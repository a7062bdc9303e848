import { box } from "./shapes.js";
import { type Block, type Child, fill, label, PIXELS_PER_CHARACTER, svg, tag } from "./svg.js";

/** A symbol about 26 pixels wide around y = 0, and its name. */
export type LegendItem = readonly [symbol: Child, name: string];

const LINE_HEIGHT = 18;

export const swatch = (colour: string, opacity?: number): Child => fill(box(12, -5, 14, 10), colour, { opacity });

/** Flows onto as many lines as it needs. */
export function legend(items: readonly LegendItem[], width: number): Block {
  let [x, y] = [4, LINE_HEIGHT / 2];
  const placed = items.map(([symbol, name]) => {
    const length = 43 + 0.95 * PIXELS_PER_CHARACTER * name.length;
    if (x > 4 && x + length - 10 > width) [x, y] = [4, y + LINE_HEIGHT];
    const transform = `translate(${Math.round(x)} ${y})`;
    x += length;
    return tag("g", { transform }, symbol, label(31, 4, name));
  });
  const height = y + LINE_HEIGHT / 2;
  return { picture: svg({ width, height }, `Legend: ${items.map(([, name]) => name).join(", ")}`, placed), height };
}
