import { distance, METRIC_NAMES, travelTime, visitOf } from "@sarp/model";
import { sampleInstances, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { finish } from "../work.js";
import { compileInOrder, stopsByTime } from "./compile.js";

function expectTheModelsLegs(instance) {
  const { problem, stops } = finish(compileInOrder(instance, stopsByTime(instance)));
  const visits = stops.map((stop) => visitOf(instance, stop));
  const exits = [...visits.map(({ exit }) => exit), ...instance.vehicles.map(({ start }) => start)];
  let worst = 0;
  for (const [from, exit] of exits.entries()) {
    for (const [to, { entry }] of visits.entries()) {
      const km = problem.travel.km(from, to) - distance(instance, exit, entry);
      const minutes = problem.travel.minutesBetween(from, to) - travelTime(instance, exit, entry);
      if (distance(instance, exit, entry) === Infinity) expect(problem.travel.minutesBetween(from, to)).toBe(Infinity);
      else worst = Math.max(worst, Math.abs(km), Math.abs(minutes));
    }
    expect([problem.travel.km(from, problem.firstEnd), problem.travel.minutesBetween(from, problem.firstEnd)]).toEqual([
      0, 0,
    ]);
  }
  expect(worst).toBeLessThan(1e-8);
}

it.each(METRIC_NAMES)("has the model's legs by %s, in a city, a country and the world", (metric) => {
  const instance = town(20);
  for (const degrees of [0.01, 0.2, 8]) {
    const locations = instance.locations.map(({ x, y }) => ({ x: 80 - degrees * x, y: 179 - 2 * degrees * y }));
    expectTheModelsLegs({ ...instance, locations, travel: { metric, speed: 30, detour: 1.3 } });
  }
});

it("has the model's legs on matrices", () => {
  const all = sampleInstances({ passengers: 4, parcels: 3, vehicles: 2 }, 40, 1);
  const onRoads = all.filter(({ travel }) => travel.metric === "matrix");
  expect(onRoads.length).toBeGreaterThan(10);
  onRoads.forEach(expectTheModelsLegs);
});
