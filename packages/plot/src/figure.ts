import { legend, legendOf } from "./legend.js";
import { map } from "./map.js";
import type { Scene } from "./scene.js";
import { type Markup, svg, tag } from "./svg.js";
import { timeline } from "./timeline.js";

const WIDTH = 720;
const GAP = 8;

/** The map above the timeline, each with its legend, in black on white. */
export const drawFigure = (scene: Scene): string => `${figure(scene).text}\n`;

export function figure(scene: Scene): Markup {
  const [low, high] = scene.corners;
  const height = Math.round(Math.max(280, Math.min(620, (WIDTH * (high.y - low.y)) / (high.x - low.x) || 0)));
  const parts = [
    ...(scene.instance.locations.length > 0
      ? [{ markup: map(scene, { width: WIDTH, height }), height }, legend(legendOf(scene, "map"), WIDTH)]
      : []),
    ...(scene.tracks.length > 0 ? [timeline(scene, WIDTH), legend(legendOf(scene, "timeline"), WIDTH)] : []),
  ];
  let top = 0;
  const stacked = parts.map((part) => {
    const transform = `translate(0 ${top})`;
    top += part.height + GAP;
    return tag("g", { transform }, part.markup);
  });
  const size = { width: WIDTH, height: Math.max(top, GAP) };
  return svg(size, scene.instance.name, tag("rect", { ...size, fill: "#fff" }), tag("g", { color: "#111" }, stacked));
}
