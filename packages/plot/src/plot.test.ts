import { checkPlan } from "@sarp/model";
import { planOf, sampleInstances, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  describeFocus,
  drawConvergence,
  drawFigure,
  drawHistogram,
  drawLegend,
  drawMap,
  drawTimeline,
  layOut,
  pickOnMap,
  project,
  timelineScale,
  timetableOf,
  writeReport,
} from "./index.js";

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

it("leaves a city's profit room beside the axis's name", () => {
  const history = [1e6, 2e6].map((profit, seconds) => ({ seconds, profit, bound: null }));
  const [, right] = /<text x="([\d.]+)"[^>]*>2,000,000</.exec(drawConvergence(history, frame));
  // Nine characters of about 6 pixels, and the name ends at 15.
  expect(right - 9 * 6).toBeGreaterThan(15);
});

it("labels a small figure's stops, and names each of its marks", () => {
  const texts = [...drawMap(scene, { width: 600, height: 600 }).matchAll(/<text[^>]*>([^<]*)/g)].map(
    ([, text]) => text,
  );
  expect(texts).toEqual(["r0", "p0", "v0", "2 km"]);
  expect(/aria-label="([^"]*)/.exec(drawLegend(scene, "map", 600))[1]).toBe(
    "Legend: ride, with parcels, empty, pickup, delivery, vehicle start, parcel left out, colour by vehicle, ride id, parcel id, vehicle id",
  );
});

it("labels a grid of degrees where those degrees are, also across the date line", () => {
  const travel = { metric: "haversine", speed: 60 };
  const passengers = [{ from: [-17, 179.9], to: [-16.8, -179.9] }];
  const fiji = layOut(sketch({ passengers, vehicles: [], travel }));
  const size = { width: 600, height: 600 };
  const placeOf = (text) => new RegExp(`<text x="([\\d.]+)" y="([\\d.]+)"[^>]*>${text}<`).exec(drawMap(fiji, size));
  expect([Number(placeOf("180.00°")[1]) - 3, Number(placeOf("16.90°S")[2]) + 3]).toEqual([300, 300]);
  expect([placeOf("179.95°E")[1] < 300, placeOf("179.95°W")[1] > 300]).toEqual([true, true]);
});

it("shows the drive to a vehicle's end, own service times, and why a ride is turned down", () => {
  const instance = sketch({
    passengers: [
      { ...parts.passengers[0], serviceTime: 2 },
      { from: [0, 20], to: [20, 20], at: 105, optional: true },
    ],
    vehicles: [{ end: [10, 0] }],
  });
  const { routes } = checkPlan(instance, planOf("r0"));
  const ruled = layOut(instance, routes, [], [{ request: 1, message: "no room" }]);
  // It boards from 100 to 102, rides 20 km until 122, is free at 124, and drives 20 km back.
  expect(ruled.tracks[0].legs.map(({ departs, arrives }) => [departs, arrives])).toEqual([
    [90, 100],
    [102, 122],
    [124, 144],
  ]);
  expect(drawMap(ruled, { ...frame, time: 139 })).toMatch(/<path d="M115 172a7 7[^>]*data-car="0"/);
  expect(
    timetableOf(ruled, routes[0])
      .rows.slice(1)
      .map(({ cells }) => cells.join("|")),
  ).toEqual(["Ride r0|10.0|01:40|01:40|02:04|2 × 2|0", "Its end|20.0|02:24||||"]);
  const report = writeReport(ruled);
  expect(report).toContain("<h2>Rides turned down</h2><ul><li>Passenger r1 at 01:45: no room</li>");
  expect([report.match(/>vehicle end</g).length, report.includes("partial")]).toEqual([2, false]);
});

it("takes each end's own service time, in the scene and in the timetable", () => {
  const instance = sketch({
    passengers: [{ from: [10, 0], to: [30, 0], at: 100, pickupServiceTime: 1, deliveryServiceTime: 7 }],
    parcels: [{ from: [30, 0], to: [40, 0], serviceTime: 3, deliveryServiceTime: 20 }],
  });
  const timed = sceneOf(instance, "r0 p0 d0");
  const [{ legs, route }] = timed.tracks;
  expect(legs.map(({ kind, departs, arrives }) => [kind, departs, arrives])).toEqual([
    ["empty", 90, 100],
    ["ride", 100 + 1, 101 + 20],
    ["empty", 121 + 7, 128],
    ["parcel", 128 + 3, 131 + 10],
  ]);
  expect(timetableOf(timed, route).rows.map(({ cells }) => cells.slice(3, 6))).toEqual([
    ["", "01:30", ""],
    ["01:40", "02:08", "1 + 7"],
    ["02:08", "02:11", "3"],
    ["02:21", "02:41", "20"],
  ]);
});

it("calls a plan partial only if leaving requests out is its one fault", () => {
  const instance = sketch({ passengers: [100, 101].map((at) => ({ from: [1, 0], to: [9, 0], at })) });
  const [partial, late] = ["r0", "r0 r1"].map((route) => writeReport(sceneOf(instance, route)));
  expect(partial).toMatch(/A partial plan, with profit.*It leaves out requests that must be served/);
  expect(late).toContain("A plan that breaks rules, with profit");
  expect(late).not.toContain("It leaves out");
});
