import { checkPlan } from "@sarp/model";
import { sampleInstances } from "@sarp/testkit";
import { expect, it } from "vitest";
import { Problem } from "../../problem/problem.js";
import { Exchange } from "../moves/exchange.js";
import { forceInto } from "../moves/forced-insertion.js";
import { findViolator, repair } from "../moves/repair.js";
import { Ruin } from "../moves/ruin.js";
import { routesOf, wholeShare } from "../state/share.js";
import { NOWHERE } from "../state/tours.js";
import { construct } from "./construct.js";
import { Search } from "./search.js";

/** A search that has run for a while, and the checker's view of its routes without the passengers' revenue. */
function* searches(seed) {
  for (const instance of sampleInstances({ passengers: 7, parcels: 5, vehicles: 3 }, 120, seed)) {
    const problem = new Problem(instance);
    if (problem.firstDelivery === 0) continue;
    const search = new Search(problem);
    construct(search, wholeShare(problem, problem.noRoutes()), seed, Infinity);
    for (let step = 0; step < 30; step++) search.step();
    const routes = () => routesOf(search.solution.share());
    const judge = (some = routes()) => {
      const { violations, breakdown } = checkPlan(instance, problem.toPlan(some));
      const broken = violations.filter(({ type }) => type !== "passenger-unserved");
      return { broken, value: breakdown.parcelFares - breakdown.connectionCost - breakdown.fixedCost };
    };
    yield { search, problem, solution: search.solution, random: search.random, routes, judge };
  }
}

const servedStop = ({ solution, random }) => {
  const request = solution.requests.pick(random);
  return solution.routeOf[request] === NOWHERE ? undefined : request;
};

function exchangeAt(search, swap) {
  const exchange = new Exchange(search.solution, search.neighbours, search.random);
  const seed = servedStop(search);
  if (seed !== undefined && exchange.chooseCuts(seed, 1)) exchange[swap]();
}

const MOVES = {
  "removing strings": (search) =>
    new Ruin(search.solution, search.neighbours, search.random).removeStrings(
      search.solution.requests.pick(search.random),
    ),
  "dropping parcels": (search) =>
    new Ruin(search.solution, search.neighbours, search.random).dropParcels(
      search.solution.vehicles.pick(search.random),
    ),
  "exchanging tails": (search) => exchangeAt(search, "swapTails"),
  "exchanging segments": (search) => exchangeAt(search, "swapSegments"),
  "forcing a request in": ({ solution, random }) =>
    forceInto(solution, solution.requests.pick(random), solution.vehicles.pick(random), random),
};

it.each(Object.keys(MOVES))("predicts the checker's gain and verdict for %s, and can undo it", (name) => {
  let [moved, infeasible] = [0, 0];
  for (const { search, solution, random, routes, judge } of searches(1)) {
    for (let trial = 0; trial < 12; trial++) {
      const [before, valueBefore] = [routes(), judge().value];
      MOVES[name](search);
      const touched = solution.touched.toArray();
      for (const route of touched) solution.summarise(route);
      const { broken, value } = judge();
      const blamed = touched.filter((route) => findViolator(solution, route, true) !== NOWHERE);
      expect(new Set(blamed)).toEqual(new Set(broken.map(({ vehicle }) => vehicle)));
      expect(solution.gain()).toBeCloseTo(value - valueBefore, 8);
      repair(solution, random);
      expect(judge().broken).toEqual([]);
      solution.rollBack();
      expect(routes()).toEqual(before);
      moved += Number(touched.length > 0);
      infeasible += Number(broken.length > 0);
    }
  }
  expect(moved).toBeGreaterThan(200);
  // Even a plain removal breaks a route now and then, where the stop was a shortcut.
  expect(infeasible).toBeGreaterThan(0);
});

it("finds the cheapest place that the checker allows, at the cost that the checker finds", () => {
  let placed = 0;
  for (const { search, problem, solution, random, routes, judge } of searches(2)) {
    new Ruin(solution, search.neighbours, random).removeStrings(solution.requests.pick(random));
    repair(solution, random);
    solution.commit();
    const { insertion } = search.recreate;
    for (const request of solution.share().unserved) {
      const [now, isParcel] = [routes(), request >= problem.passengers];
      const options = now.flatMap((stops, vehicle) =>
        [...Array(stops.length + 1).keys()].flatMap((first) => {
          const one = stops.toSpliced(first, 0, request);
          const lists = isParcel
            ? one.slice(first).map((_, on) => one.toSpliced(first + on + 1, 0, request + problem.parcels))
            : [one];
          return lists.map((list) => judge(now.with(vehicle, list))).filter(({ broken }) => broken.length === 0);
        }),
      );
      const valueBefore = judge().value;
      for (const exactly of isParcel ? [true, false] : [true]) {
        insertion.cost = Infinity;
        const found = isParcel && exactly ? insertion.findExactly(request) : insertion.find(request, true);
        if (exactly) expect(found).toBe(options.length > 0);
        if (!found) continue;
        const predicted = valueBefore + problem.prize[request] - insertion.cost;
        if (exactly) expect(predicted).toBeCloseTo(Math.max(...options.map(({ value }) => value)), 8);
        solution.pending.add(request);
        insertion.apply(request);
        expect(judge()).toEqual({ broken: [], value: expect.closeTo(predicted, 8) });
        solution.rollBack();
        placed++;
      }
    }
  }
  expect(placed).toBeGreaterThan(200);
});

it("keeps its running profit and its best plan true through whole steps", () => {
  for (const { search, solution, judge } of searches(3)) {
    search.best.reset();
    for (let step = 0; step < 60; step++) {
      search.step();
      expect(judge()).toEqual({ broken: [], value: expect.closeTo(solution.profit, 7) });
    }
    expect(judge(routesOf(search.best.share()))).toEqual({ broken: [], value: expect.closeTo(search.best.profit, 7) });
  }
});
