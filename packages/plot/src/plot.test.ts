import { checkPlan } from "@sarp/model";
import { planOf, sampleInstances, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  describeFocus,
  drawConvergence,
  drawFigure,
  drawHistogram,
  drawMap,
  drawTimeline,
  layOut,
  pickOnMap,
  timelineScale,
  writeReport,
} from "./index.js";
import { project } from "./map/camera.js";

const frame = { width: 244, height: 244 };
const sceneOf = (instance, route, reasons) => layOut(instance, checkPlan(instance, planOf(route)).routes, reasons);
const parts = { passengers: [{ from: [10, 0], to: [10, 20], at: 100 }], parcels: [{ from: [20, 5], to: [20, 15] }] };
const scene = sceneOf(sketch(parts), "r0", [{ request: 0, message: "too far" }]);

it("draws a degree of longitude half as long as one of latitude at 60° north, with north up", () => {
  const instance = sketch({
    passengers: [{ from: [59.5, 10], to: [60.5, 11] }],
    vehicles: [],
    travel: { metric: "haversine", speed: 60 },
  });
  const geographic = layOut(instance);
  const [from, to] = [geographic.unserved[0].from, geographic.unserved[0].to].map(project(geographic, frame).toPixels);
  expect([to.x - from.x, to.y - from.y]).toEqual([expect.closeTo(100, 6), expect.closeTo(-200, 6)]);
});

it("finds what is pointed at", () => {
  // 20 km fill 200 pixels inside a margin of 22.
  expect(describeFocus(scene, pickOnMap(scene, frame, { x: 124, y: 100 }))).toBe(
    "Vehicle v0 · Passenger r0, 01:40–02:10 · load 0",
  );
  expect(describeFocus(scene, pickOnMap(scene, frame, { x: 220, y: 122 }))).toBe("Parcel p0: too far");
  expect(pickOnMap(scene, frame, { x: 60, y: 60 })).toBeUndefined();
});

it("puts a vehicle halfway through its ride at half time, and nowhere after its shift", () => {
  expect(drawMap(scene, { ...frame, time: 115 })).toMatch(/<path d="M115 122a7 7[^>]*data-car="0"/);
  expect(drawMap(scene, { ...frame, time: 131 })).not.toContain("data-car");
});

it("starts a ride's bar at its time", () => {
  const x = Number(/<rect x="([\d.]+)"[^>]*data-kind="passenger"/.exec(drawTimeline(scene, 600))[1]);
  const scale = timelineScale(scene, 600);
  expect(x).toBeCloseTo(scale(60) + (40 / 120) * (scale(180) - scale(60)), 1);
});

it("keeps users' text as text", () => {
  const text = `<img onerror="x">&'\u0001`;
  const hostile = sketch({
    name: text,
    passengers: [{ ...parts.passengers[0], id: text }],
    parcels: [{ ...parts.parcels[0], id: text }],
    vehicles: [{ id: text }],
  });
  for (const draw of [drawFigure, writeReport]) {
    const markup = draw(sceneOf(hostile, "r0", [{ request: 0, message: text }]));
    expect(markup).toContain("&lt;img onerror=&quot;x&quot;&gt;&amp;&#39; ");
    expect(markup).not.toMatch(/<img|[^\P{Cc}\n]/u);
  }
});

it("draws degenerate input without NaN", () => {
  const samePlace = sketch({ passengers: [{ from: [0, 0], to: [0, 0] }] });
  const scenes = [
    layOut(sketch({ vehicles: [] })),
    sceneOf(samePlace, "r0"),
    ...sampleInstances({ passengers: 1, parcels: 1, vehicles: 1 }, 30, 1).map((some) => layOut(some)),
  ];
  const pictures = scenes.flatMap((some) => [writeReport(some), drawHistogram(some.instance, frame)]);
  pictures.push(drawConvergence([], frame), drawConvergence([{ seconds: 0, profit: 0, bound: null }], frame));
  for (const picture of pictures) expect(picture).not.toMatch(/NaN|Infinity|undefined/);
});
