import { distance } from "@sarp/model";
import { town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { ProximityIndex } from "./proximity.js";

const onPlane = town(400, { parcels: 0, vehicles: 1 });
const places = [...onPlane.locations.keys()];
// Roads are a fifth longer than the straight line, and a third when they lead east.
const road = (a, b) => distance(onPlane, a, b) * (onPlane.locations[a].x < onPlane.locations[b].x ? 1.33 : 1.2);
const distances = places.map((a) => places.map((b) => road(a, b)));
const onRoads = { ...onPlane, locations: [], travel: { metric: "matrix", speed: 60, distances } };

it.each([
  ["before, on a plane", true, onPlane],
  ["after, on a plane", false, onPlane],
  ["before, on roads without coordinates", true, onRoads],
  ["after, on roads without coordinates", false, onRoads],
])("finds nearly all that a scan finds: %s", (_, comeBefore, instance) => {
  const index = new ProximityIndex(compile(instance).problem, 0, 400, comeBefore, 8);
  const { passengers } = instance;
  // A km takes a minute, and a minute of waiting counts as a twentieth of one.
  const proximity = (first, second) => {
    const km = distance(instance, first.to, second.from);
    const wait = second.window.earliest - first.window.earliest - 10 - distance(instance, first.from, first.to) - km;
    return wait < 0 ? Infinity : km + wait / 20;
  };
  let [wanted, missed] = [0, 0];
  for (const [node, ride] of passengers.entries()) {
    const values = passengers.map((other) => (comeBefore ? proximity(other, ride) : proximity(ride, other)));
    const nearest = [...values.keys()]
      .filter((other) => values[other] < Infinity)
      .sort((a, b) => values[a] - values[b]);
    const found = [...index.found.subarray(0, index.find(node))];
    expect(found).toEqual(nearest.filter((other) => found.includes(other)));
    wanted += Math.min(8, nearest.length);
    missed += nearest.slice(0, 8).filter((other) => !found.includes(other)).length;
  }
  expect(missed / wanted).toBeLessThan(0.02);
});
