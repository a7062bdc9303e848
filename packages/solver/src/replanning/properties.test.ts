import { checkPlan, checkRoutes, remainingDay, requestOf } from "@sarp/model";
import { bestContinuation, bestPlan, daysInProgress, drivenBy } from "@sarp/testkit";
import { expect, it } from "vitest";
import { explainLeftOutAt, replan, solve } from "../index.js";

const TINY = { passengers: 3, parcels: 2, vehicles: 2 };
const SMALL = { passengers: 8, parcels: 6, vehicles: 4 };

const namesIn = ({ routes }) => routes.flatMap(({ stops }) => stops.map(({ kind, request }) => `${kind} ${request}`));

function pastOf(instance, plan, now) {
  const pasts = checkRoutes(instance, plan.routes).routes.map((route) => {
    const stops = drivenBy(route, now);
    const leaves = route.setsOffForEnd ?? route.stops.at(-1).end;
    const isDone = route.kmToEnd !== undefined && stops.length === route.stops.length && leaves < now;
    return { vehicle: route.vehicle, stops, leftForEnd: isDone ? leaves : null };
  });
  return pasts.filter(({ stops }) => stops.length > 0);
}

/** Replans, and asserts all that must hold of any answer. As the past is the same, nothing new sets off before `now`. */
async function replanned(instance, plan, now) {
  const result = await replan(instance, { initial: plan, now, iterations: 150 });
  const next = result.partial ?? result;
  const [before, after] = [checkPlan(instance, plan), checkPlan(instance, next)];
  expect(after.violations.filter((violation) => "route" in violation)).toEqual([]);
  expect([after.feasible, after.profit]).toEqual([result.profit !== null, next.profit]);
  expect(pastOf(instance, next, now)).toEqual(pastOf(instance, plan, now));
  expect(namesIn(next)).toEqual(expect.arrayContaining(namesIn(plan)));
  if (before.feasible) expect(result.profit).toBeGreaterThanOrEqual(before.profit - 1e-9);
  return { result, next };
}

it("keeps the past and the promises, is never worse, and can go on from its own plan", async () => {
  const seen = { aboard: 0, partial: 0, gains: 0 };
  for await (const { instance: day, plan, now } of daysInProgress(SMALL, 80, 1, solve)) {
    const booked = (request, at) => ({ ...request, booked: 40 * at });
    const isTimed = plan.routes.some(({ stops }) => stops[0].setsOff !== undefined);
    const instance = isTimed ? day : { ...day, passengers: day.passengers.map(booked) };
    const { result, next } = await replanned(instance, plan, now);
    await replanned(instance, next, now + 25);
    seen.aboard += remainingDay(instance, plan, now).progress.some(({ aboard }) => aboard.length > 0);
    seen.partial += result.profit === null;
    seen.gains += result.profit > checkPlan(instance, plan).profit + 1e-6;
    if (result.profit === null) continue;
    const { parcels, rides } = explainLeftOutAt(instance, result, now);
    expect([parcels, rides].map((left) => left.map(({ request }) => request))).toEqual([
      result.unservedParcels,
      result.turnedDown ?? [],
    ]);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(4);
});

it("leaves a day whose best plan is the best way to go on, and earns a constant less", async () => {
  for await (const { instance, plan, now } of daysInProgress(TINY, 120, 2, solve)) {
    const best = bestContinuation(instance, plan, now);
    const day = remainingDay(instance, plan, now);
    const rest = bestPlan(day.instance) ?? { profit: null, routes: [] };
    const whole = checkPlan(instance, day.wholePlan(rest));
    if (best === null) expect(rest.profit === null || !whole.feasible).toBe(true);
    else
      expect([whole.feasible, whole.profit, rest.profit + day.earned]).toEqual([
        true,
        ...Array(2).fill(expect.closeTo(best, 6)),
      ]);
  }
});

it("mends a plan after a cancellation", async () => {
  let mendedRoutes = 0;
  for await (const { instance: day, plan, now } of daysInProgress(SMALL, 150, 3, solve)) {
    const timetables = checkRoutes(day, plan.routes).routes;
    const isAhead = (route, at) => at >= drivenBy(route, now).length;
    const ride = timetables.flatMap((route) =>
      route.stops.filter((stop, at) => stop.kind === "passenger" && isAhead(route, at)),
    )[0];
    if (!ride) continue;
    const instance = { ...day, passengers: day.passengers.filter((other) => other !== requestOf(day, ride)) };
    const renumbered = (stop) => ({
      ...stop,
      request: stop.request - (stop.kind === "passenger" && stop.request > ride.request),
    });
    const routes = timetables.map((route) => ({
      ...route,
      setsOffForEnd: route.setsOffForEnd ?? route.stops.at(-1).end,
      stops: route.stops.flatMap((stop, at) =>
        stop === ride
          ? []
          : renumbered({ ...stop, ...drivenBy(route, now)[at], ...(isAhead(route, at) && { setsOff: now }) }),
      ),
    }));
    const rest = remainingDay(instance, { routes }, now);
    expect(checkRoutes(rest.instance, rest.plan.routes).violations).toEqual([]);
    const present = namesIn(rest.wholePlan(rest.plan));
    mendedRoutes += present.length < namesIn({ routes }).length;
    const result = await replan(instance, { initial: { routes }, now, iterations: 150 });
    if (result.stranded) continue;
    const next = result.partial ?? result;
    expect(checkRoutes(instance, next.routes).violations).toEqual([]);
    expect(namesIn(next)).toEqual(expect.arrayContaining(result.partial ? present : namesIn({ routes })));
  }
  expect(mendedRoutes).toBeGreaterThan(1);
});
