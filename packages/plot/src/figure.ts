import { type Check, checkPlan } from "@sarp/model";
import { hoursOf } from "./hours.js";
import { hoursChart } from "./hours-chart.js";
import { mapItems, timelineItems } from "./keys.js";
import { legend } from "./legend.js";
import { composeMap } from "./map/map.js";
import { hasPlan, isLarge, type Scene } from "./scene.js";
import { type Block, label, render, type Shape, shortened, svg, tag } from "./svg.js";
import { composeTimeline, fitTimeline } from "./timeline.js";
import { counted, grouped } from "./words.js";

/** The shape of an A4 page. */
const [WIDTH, MOST_HEIGHT] = [720, 1018];
const GAP = 8;
const PAPER = "#fff";
const MOST_ROWS = 30;
const [TIMELINE_HEIGHT, HOURS_HEIGHT, MAP_LEGEND_HEIGHT] = [340, 250, 54];

/** On one page, in black on white: the profit, the map, and a timeline or, for many vehicles, their work by hour. */
export const drawFigure = (scene: Scene): string => `${render(figure(scene, [heading(scene)]))}\n`;

/** A replay may refuse any request. */
export function checkOf({ instance, tracks, isReplay }: Scene): Check {
  const check = checkPlan(instance, { routes: tracks.map(({ route }) => route) });
  const violations = check.violations.filter((violation) => !isReplay || "route" in violation);
  return { ...check, violations, feasible: violations.length === 0 };
}

export function figure(scene: Scene, head: readonly Block[] = []): Shape {
  const day = dayBlocks(scene);
  const room = [...head, ...day].reduce((left, { height }) => left - height - GAP, MOST_HEIGHT);
  let top = 0;
  const stacked = [...head, ...mapBlocks(scene, room), ...day].map(({ picture, height }) => {
    const transform = `translate(0 ${top})`;
    top += height + GAP;
    return tag("g", { transform }, picture);
  });
  const size = { width: WIDTH, height: Math.max(top, GAP) };
  return svg(size, scene.instance.name, tag("rect", { ...size, fill: PAPER }), tag("g", { color: "#111" }, stacked));
}

const breaksRules = ({ violations }: Check): boolean => violations.some((violation) => "route" in violation);

/** The profit, and how much is served. */
export function factsOf(scene: Scene, check: Check): string {
  const { profit, feasible } = check;
  const sound = scene.isReplay ? "The day as driven, with profit" : "Profit";
  const faulty = breaksRules(check) ? "A plan that breaks rules" : "A partial plan";
  const { instance, tracks, unserved } = scene;
  const isPlanned = hasPlan(scene);
  const ridesLeft = unserved.filter(({ stop }) => stop.kind === "passenger").length;
  const part = (all: readonly unknown[], unused: number, noun: string): string =>
    `${isPlanned ? `${grouped(all.length - unused)} of ` : ""}${counted(all.length, noun)}`;
  return [
    ...(isPlanned ? [`${feasible ? sound : `${faulty}, with profit`} ${grouped(profit, 2)}`] : []),
    part(instance.passengers, ridesLeft, "ride"),
    part(instance.parcels, unserved.length - ridesLeft, "parcel"),
    part(instance.vehicles, instance.vehicles.length - tracks.length, "vehicle"),
  ].join(" · ");
}

function heading(scene: Scene): Block {
  const picture = tag(
    "g",
    {},
    label(8, 19, shortened(scene.instance.name, 80), "start", { "font-size": 14, "font-weight": 600 }),
    label(8, 36, factsOf(scene, checkOf(scene)), "start", { "font-size": 12 }),
  );
  return { picture, height: 40 };
}

function mapBlocks(scene: Scene, room: number): Block[] {
  if (scene.instance.locations.length === 0) return [];
  const [low, high] = scene.corners;
  const most = Math.min(640, room - MAP_LEGEND_HEIGHT - 2 * GAP);
  const height = Math.round(Math.max(280, Math.min(most, (WIDTH * (high.y - low.y)) / (high.x - low.x) || 0)));
  const options = { width: WIDTH, height, paper: PAPER };
  return [{ picture: composeMap(scene, options), height }, legend(mapItems(scene, options), WIDTH)];
}

function dayBlocks(scene: Scene): Block[] {
  const rows = scene.tracks.length;
  if (rows > MOST_ROWS || (isLarge(scene) && rows + scene.instance.passengers.length > 0))
    return [{ picture: hoursChart(hoursOf(scene), { width: WIDTH, height: HOURS_HEIGHT }), height: HOURS_HEIGHT }];
  if (rows === 0) return [];
  const fit = fitTimeline(rows, TIMELINE_HEIGHT);
  return [{ picture: composeTimeline(scene, { width: WIDTH, ...fit }), ...fit }, legend(timelineItems(scene), WIDTH)];
}
