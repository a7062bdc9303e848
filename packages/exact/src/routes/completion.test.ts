import { between, sampleInstances, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { Graph } from "../graph/graph.js";
import { Completion } from "./completion.js";
import { Labelling } from "./labelling.js";
import { Network } from "./network.js";
import { shiftWindows } from "./shift-windows.js";

it("drops labels, but never a route above the floor, however few parcels it follows", () => {
  const labels = { 0: 0, 1: 0, 9: 0, 81: 0 };
  for (const [seed, drawn] of sampleInstances({ passengers: 4, parcels: 4, vehicles: 2 }, 120, 51).entries()) {
    const passengers = drawn.passengers.map((one) => ({
      ...one,
      window: between(one.window.latest, one.window.latest),
    }));
    const plain = { ...drawn, passengers, serviceTime: 2 };
    const graph = new Graph(seed % 2 === 0 ? plain : withFurtherRules(plain, seed));
    const network = new Network(graph);
    const [rules] = network.classes;
    const windows = shiftWindows(network, rules);
    if (!windows) continue;
    const prizes = Float64Array.from(graph.visits, (_, node) =>
      graph.isDelivery(node) ? 0 : ((7 * node + seed) % 13) - 2,
    );
    const pricing = { prizes, tolls: new Float64Array(2), floor: 0, margin: 1e3, deadline: Infinity };
    const best = new Labelling(network, rules, pricing).routes(1)[0]?.value ?? 0;
    const routesWith = (states) => {
      const found = (states > 0 ? windows : [undefined]).flatMap((window) => {
        const completion = window && new Completion(graph);
        completion?.fill({ window, prizes, states, end: rules.end }, Infinity);
        const labelling = new Labelling(network, rules, { ...pricing, floor: best - 3.0001 }, completion);
        const routes = labelling.routes(Infinity);
        labels[states] += labelling.labelCount;
        return routes.map(({ vehicle, nodes }) => [vehicle, ...nodes.toSorted()].join());
      });
      return [...new Set(found)].sort();
    };
    const all = routesWith(0);
    for (const states of [1, 9, 81]) expect(routesWith(states), `instance ${seed}`).toEqual(all);
  }
  expect(labels[81]).toBeLessThan(labels[9]);
  expect(labels[9]).toBeLessThan(labels[0] / 2);
});
