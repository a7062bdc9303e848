import { checkPlan } from "@sarp/model";
import { sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { activityAt } from "./hours.js";
import {
  composeTimeline,
  drawMap,
  hoursOf,
  layOut,
  layOutReplay,
  pickOnMap,
  project,
  render,
  timelineScale,
  timetableOf,
  writeReport,
} from "./index.js";
import { positionsAt } from "./map/playback.js";

// At a km a minute, with stops of 5: it drives 90–100, rides until 130, stands until 150, drives until 160, waits until
// 165, rides until 185, stands until 200, and is home at 240.
const instance = sketch({
  passengers: [
    { from: [10, 0], to: [10, 20], at: 100, booked: 85 },
    { from: [10, 30], to: [10, 40], at: 165, booked: 145 },
    { from: [40, 0], to: [40, 40], at: 120, booked: 115 },
  ],
  vehicles: [{ end: [10, 0] }],
});
const stops = [90, 150].map((setsOff, request) => ({ kind: "passenger", request, setsOff }));
const { routes } = checkPlan(instance, { routes: [{ vehicle: 0, stops, setsOffForEnd: 200 }] });
const scene = layOutReplay(instance, routes);
const frame = { width: 444, height: 444 };

it.each([
  [140, 20, "waiting"],
  [155, 25, "empty"],
  [162, 30, "waiting"],
  [175, 35, "ride"],
  [195, 40, "waiting"],
  [210, 30, "empty"],
])("has the vehicle at minute %i at km %i, %s", (time, y, activity) => {
  const [{ place, leg }] = positionsAt(layOut(instance, routes).tracks, time);
  expect([place, activityAt(leg, time)]).toEqual([{ x: 10, y }, activity]);
});

it("counts the time before setting off as waiting, by hour and in the timeline", () => {
  const minutes = hoursOf(scene).map(({ vehicles }) => Object.values(vehicles).map((mean) => Math.round(60 * mean)));
  expect(minutes).toEqual([
    [20, 0, 10, 0],
    [10 + 15, 0, 10, 20 + 5],
    [5, 0, 40, 15],
  ]);
  const x = timelineScale(scene, 600);
  const timeline = render(composeTimeline(scene, { width: 600, height: 60, rowHeight: 30 }));
  const dotted = /<path d="([^"]*)"[^>]*dasharray="1 3"/.exec(timeline)[1];
  expect([...dotted.matchAll(/[ML]([\d.]+)/g)].map(([, pixel]) => Number(pixel))).toEqual(
    [130, 150, 160, 165, 185, 200].map((minute) => expect.closeTo(x(minute), 1)),
  );
});

it("gives the times of setting off in the timetable", () => {
  const { header, rows } = timetableOf(scene, routes[0]);
  expect([header, ...rows.map(({ cells }) => cells)].map((cells) => cells.slice(0, 6).join("|"))).toEqual([
    "Stop|km to it|Set off|Arrive|Start|Done",
    "Ride r0|10.0|01:30|01:40|01:40|02:10",
    "Ride r1|10.0|02:30|02:40|02:45|03:05",
    "Its end|40.0|03:20|04:00||",
  ]);
});

it.each([
  [84, []],
  [85, ["ride"]],
  [114, []],
  [115, ["refused"]],
  [124, ["refused"]],
  [125, []],
  [144, []],
  [145, ["ride"]],
  [165, []],
])("marks at minute %i the bookings %j", (time, marks) => {
  const found = drawMap(scene, { ...frame, time }).matchAll(/data-booked="(\w+)"><path/g);
  expect([...found].map(([, mark]) => mark)).toEqual(marks);
});

it("plays a replay the same whatever is booked later, but not a plan", () => {
  const earlier = { ...instance, passengers: instance.passengers.slice(0, 1) };
  const begun = checkPlan(earlier, { routes: [{ vehicle: 0, stops: stops.slice(0, 1), setsOffForEnd: 220 }] }).routes;
  const marksOf = (some) =>
    [
      drawMap(some, { ...frame, time: 110, focus: { vehicle: 0 } }),
      render(composeTimeline(some, { ...frame, rowHeight: 30, time: 110 })),
    ]
      .join()
      .match(/<(path|rect) [^>]*|>r\d</g);
  const framed = (lay) => ({ ...lay(earlier, begun), corners: scene.corners });
  expect(marksOf(scene)).toEqual(marksOf(framed(layOutReplay)));
  expect(marksOf(layOut(instance, routes))).not.toEqual(marksOf(framed(layOut)));

  const pickAt = (time) => pickOnMap(scene, { ...frame, time }, project(scene, frame).toPixels({ x: 40, y: 20 }));
  expect([pickAt(114), pickAt(115)]).toEqual([undefined, { stop: { kind: "passenger", request: 2 } }]);
});

it("reports a refusal as that, and as no fault", () => {
  const report = writeReport(scene);
  expect(report).toContain("<h2>Rides refused</h2><ul><li>Passenger r2 at 02:00, booked at 01:55: refused</li>");
  expect(report).not.toMatch(/partial|must be served|left out/);
  expect(writeReport(layOutReplay(instance, []))).toContain("The day as driven, with profit 0.00 · 0 of 3 rides");
});
