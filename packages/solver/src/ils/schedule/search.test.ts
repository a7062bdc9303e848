import { checkPlan, visitOf } from "@sarp/model";
import { sampleInstances, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { finish } from "../../work.js";
import { forceInto } from "../moves/forced-insertion.js";
import { relocate } from "../moves/relocation.js";
import { findViolator, repair } from "../moves/repair.js";
import { Ruin } from "../moves/ruin.js";
import { SegmentExchange } from "../moves/segment-exchange.js";
import { TailExchange } from "../moves/tail-exchange.js";
import { routesOf } from "../state/share.js";
import { NOWHERE } from "../state/tours.js";
import { construct } from "./construct.js";
import { Search } from "./search.js";

/** A search that has run for a while, and the checker's view of its routes without the required requests' revenue. */
function* searches(seed) {
  for (const [index, plain] of sampleInstances({ passengers: 7, parcels: 5, vehicles: 3 }, 200, seed).entries()) {
    const instance = index % 3 === 0 ? plain : withFurtherRules(plain, 1000 * seed + index);
    const compiled = compile(instance);
    const { problem } = compiled;
    if (problem.firstDelivery === 0) continue;
    const search = new Search(problem);
    for (const stage of construct(search, { routes: noRoutes(problem), isCrowded: false, isFirst: true }, seed))
      finish(stage);
    for (let step = 0; step < 30; step++) search.step();
    const routes = () => routesOf(search.solution.share());
    const judge = (some = routes()) => {
      const { violations, profit, routes: timed } = checkPlan(instance, compiled.toPlan(some));
      const visits = timed.flatMap(({ stops }) => stops.map((stop) => visitOf(instance, stop)));
      const value = visits.reduce((sum, { isRequired, revenue }) => sum - (isRequired ? revenue : 0), profit);
      return { broken: violations.filter((violation) => "route" in violation), value };
    };
    yield { search, problem, solution: search.solution, random: search.random, routes, judge };
  }
}

const servedStop = ({ solution, random }) => {
  const request = solution.requests.pick(random);
  return solution.routeOf[request] === NOWHERE ? undefined : request;
};

/** The moves that know their gain beforehand, and are made only if it passes a threshold. */
const FORESEEN = {
  relocating: ({ solution, recreate }, seed, threshold) => relocate(solution, recreate.insertion, seed, threshold),
  "exchanging clean tails": ({ solution, neighbours, random }, seed, threshold) =>
    new TailExchange(solution, neighbours, random).applyClean(seed, threshold, 1),
  "exchanging segments": ({ solution, neighbours, random }, seed, threshold) =>
    new SegmentExchange(solution, neighbours, random).apply(seed, threshold),
};

const atAnyLoss = (move) => (search) => {
  const seed = servedStop(search);
  if (seed !== undefined) move(search, seed, -1e6);
};

const MOVES = {
  "removing strings": (search) =>
    new Ruin(search.solution, search.neighbours, search.random, search.mix).removeStrings(
      search.solution.requests.pick(search.random),
    ),
  "dropping parcels": (search) =>
    new Ruin(search.solution, search.neighbours, search.random, search.mix).dropParcels(
      search.solution.vehicles.pick(search.random),
    ),
  "emptying a route": (search) =>
    new Ruin(search.solution, search.neighbours, search.random, search.mix).emptyRoute(
      search.solution.vehicles.pick(search.random),
    ),
  ...Object.fromEntries(Object.entries(FORESEEN).map(([name, move]) => [name, atAnyLoss(move)])),
  "exchanging rough tails": atAnyLoss(({ solution, neighbours, random }, seed, threshold) =>
    new TailExchange(solution, neighbours, random).applyRough(seed, threshold, 1),
  ),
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
  if (!(name in FORESEEN) && name !== "emptying a route") expect(infeasible).toBeGreaterThan(0);
});

it.each(Object.keys(FORESEEN))("foresees the checker's gain for %s, and changes nothing below it", (name) => {
  let [moved, broke] = [0, 0];
  for (const { search, problem, solution, random, judge } of searches(4)) {
    for (let trial = 0; trial < 12; trial++) {
      const [seed, before] = [servedStop(search), judge().value];
      const gainAbove = (threshold) => {
        random.reseed(trial);
        const hasMoved = FORESEEN[name](search, seed, threshold);
        expect(solution.touched.size > 0).toBe(hasMoved);
        const { broken, value } = judge();
        solution.rollBack();
        broke += Number(broken.length > 0);
        return hasMoved && broken.length === 0 ? value - before : undefined;
      };
      const gain = seed === undefined ? undefined : gainAbove(-1e6);
      if (gain === undefined) continue;
      // A place whose delivery is a shortcut may be passed over for its dear pickup.
      if (!problem.travel.hasShortcuts) expect(gainAbove(gain - 1e-6)).toBeGreaterThan(gain - 1e-6);
      expect(gainAbove(gain + 1e-6) ?? Infinity).toBeGreaterThan(gain + 1e-6);
      moved++;
    }
  }
  expect(moved).toBeGreaterThan(150);
  // They do not see that a stop was a shortcut, or that the other vehicle is smaller.
  expect(broke).toBeLessThan(moved);
});

it("finds the cheapest place that the checker allows, at the cost that the checker finds", () => {
  let placed = 0;
  for (const { search, problem, solution, random, routes, judge } of searches(2)) {
    new Ruin(solution, search.neighbours, random, search.mix).removeStrings(solution.requests.pick(random));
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
        const found = exactly ? insertion.findExactly(request) : insertion.find(request, true);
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
