import { checkPlan } from "@sarp/model";
import { planOf, sketch, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  cameraOn,
  drawFigure,
  drawMap,
  drawMapLegend,
  hoursOf,
  layOut,
  legMaker,
  pickOnMap,
  project,
  writeReport,
} from "./index.js";

const frame = { width: 600, height: 600 };

/** Each vehicle takes one ride, and every parcel is left out. */
function dayOf(rides) {
  const instance = town(rides, { vehicles: rides, parcels: Math.ceil(rides / 2) });
  const { routes } = checkPlan(instance, planOf(...instance.passengers.map((_, ride) => `r${ride}`)));
  const reasons = instance.parcels.map((_, request) => ({ request, reason: "no-room", message: "no room" }));
  return layOut(instance, routes, reasons);
}
const city = dayOf(3000);

it("shares each hour among what the vehicles do", () => {
  const instance = sketch({
    passengers: [
      { from: [10, 0], to: [10, 20], at: 100 },
      { from: [10, 36], to: [10, 40], at: 170 },
    ],
    parcels: [{ from: [10, 26], to: [10, 32] }],
    vehicles: [{ end: [10, 50] }],
  });
  const hours = hoursOf(layOut(instance, checkPlan(instance, planOf("r0 p0 d0 r1")).routes));
  const minutes = hours.map(({ earliest, rides, vehicles }) => [
    earliest,
    rides,
    ...Object.values(vehicles).map((mean) => Math.round(60 * mean)),
  ]);
  // Empty 90–100, ride to 130, empty to 136, parcel to 152, empty to 156, waiting to 170, ride to 184, empty to 194.
  expect(minutes).toEqual([
    [60, 1, 20, 0, 10, 0],
    [120, 1, 10 + 10, 16, 6 + 4, 14],
    [180, 0, 4, 0, 10, 0],
  ]);
});

it.each([1, 12, 30, 31, 140, 3000])("fits a figure of %i rides on a page", (rides) => {
  const figure = drawFigure(rides === 3000 ? city : dayOf(rides));
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(figure).slice(1).map(Number);
  expect(height / width).toBeLessThanOrEqual(297 / 210);
  expect(figure).toContain(rides > 30 ? "Vehicles at work, by hour" : "Timeline of");
  expect(figure).not.toMatch(/NaN|Infinity|undefined/);
});

it("makes a route's legs again from its instance", () => {
  const legsOf = legMaker(city.instance);
  for (const { route, legs } of city.tracks.slice(0, 5)) expect(legsOf(route)).toEqual(legs);
});

it("keeps a city's report short, and counts what it does not list", () => {
  const report = writeReport(city);
  expect(report).toContain("1,500 parcels: no room. These are the first 20");
  expect([report.match(/<li>/g).length, report.match(/<tr>/g).length < 40, report.length < 150_000]).toEqual([
    20,
    true,
    true,
  ]);
});

it("counts pickups and left-out requests where they are, and tells of a stray", () => {
  const at = (x, y, length) => Array.from({ length }, () => ({ from: [x, y], to: [10, 10] }));
  const instance = sketch({ passengers: [...at(0, 0, 299), ...at(900, 900, 1)], parcels: at(20, 20, 7) });
  const scene = layOut(instance, checkPlan(instance, planOf("r0")).routes);
  expect(drawMapLegend(scene, frame)).toContain("a ring this size is 298<");
  expect(drawMap(scene, frame)).toContain(">1 pickup off the map<");
  expect(drawMapLegend(scene, { ...frame, period: { earliest: 200, latest: 260 } })).toContain("parcel left out");
  expect(pickOnMap(scene, frame, project(scene, frame).toPixels({ x: 20, y: 20 })).stop.kind).toBe("pickup");
});

it("draws each leg again once few are in the frame, and frames a vehicle's route", () => {
  expect(drawMap(city, frame)).not.toContain("data-vehicle");
  expect(drawMapLegend(city, { ...frame, camera: { zoom: 5, x: 0, y: 0 } })).toContain("a ride starts");
  expect(drawMap(city, { ...frame, camera: { zoom: 20, x: 0, y: 0 } })).toContain("data-vehicle");
  for (const { route, legs } of city.tracks.slice(0, 50)) {
    const { toPixels } = project(city, { ...frame, camera: cameraOn(city, frame, route) });
    const pixels = legs.flatMap(({ from, to }) => [from, to].map(toPixels));
    const reach = Math.max(...pixels.flatMap(({ x, y }) => [Math.abs(x - 300), Math.abs(y - 300)]));
    expect(reach).toBeGreaterThan(200);
    expect(reach).toBeLessThan(300);
  }
});
