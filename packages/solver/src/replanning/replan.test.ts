import { checkPlan, remainingDay, setOffLate } from "@sarp/model";
import { between, planOf, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { explainLeftOutAt, figuresOf, replan, solve } from "../index.js";

const ride = (from, to, at, own) => ({ from: [from, 0], to: [to, 0], at, ...own });
const idsIn = ({ routes }) => routes.map(({ vehicleId, stops }) => [vehicleId, ...stops.map(({ id }) => id)].join(" "));
const at = (instance, initial, now, more) => replan(instance, { initial, now, iterations: 200, ...more });

it("goes on with a parcel aboard, and sets off as late as it can", async () => {
  const instance = sketch({
    passengers: [ride(10, 20, 100), ride(20, 30, 200)],
    parcels: [{ from: [5, 0], to: [30, 0], deliveryWindow: between(150, 400) }],
    vehicles: [{ end: [0, 0], fixedCost: 7, window: between(0, 500) }],
  });
  const plan = { routes: planOf("p0 r0 d0").routes.map((route) => setOffLate(instance, route)) };
  const result = await at(instance, plan, 125);
  // Fares of 30, 30 and 5 + 25, less 60 km and the fixed cost.
  expect([result.profit, result.now, idsIn(result)]).toEqual([23, 125, ["v0 p0 r0 r1 p0"]]);
  const [{ stops, setsOffForEnd }] = result.routes;
  expect([...stops.map(({ setsOff }) => setsOff), setsOffForEnd]).toEqual([85, 95, 200, 220, 470]);
  // It stands from 120 to 200, and from 225 to 470.
  expect(figuresOf(result).waitingMinutes).toBe(80 + 245);
});

it("pins only what is aboard and the last stop", () => {
  const passengers = [100, 200, 300].map((time) => ride(1, 2, time));
  const instance = sketch({ passengers, parcels: [{ from: [1, 0], to: [2, 0], deliveryWindow: between(400, 500) }] });
  const plan = { routes: planOf("p0 r0 r1 r2 d0").routes.map((route) => setOffLate(instance, route)) };
  const { passengers: rides, parcels } = remainingDay(instance, plan, 350).instance;
  expect([...rides, ...parcels].map(({ id }) => id)).toEqual(["r2", "p0"]);
});

it("keeps a promise before a new ride that pays more, and names both", async () => {
  const passengers = [ride(0, 5, 100), ride(0, 50, 200, { fare: 900 }), ride(0, 5, 201, { optional: true })];
  const plan = {
    routes: [
      { vehicle: 0, stops: planOf("r0 r2").routes[0].stops.map((stop, n) => ({ ...stop, setsOff: 100 + 90 * n })) },
    ],
  };
  const { status, causes, partial } = await at(sketch({ passengers }), plan, 150);
  expect([status, idsIn(partial), partial.unservedPassengers]).toEqual(["infeasible", ["v0 r0 r2"], [1]]);
  expect(causes).toMatchObject([{ passengers: [1, 2], message: expect.stringContaining("03:21 (passengers r1, r2)") }]);
});

it("puts the promises of a vehicle that is gone before new rides", async () => {
  const instance = sketch({ passengers: [ride(0, 50, 200, { fare: 900 }), ride(0, 5, 201)] });
  expect(idsIn((await at(instance, planOf("", "r1"), 50)).partial)).toEqual(["v0 r1"]);
});

it("proves from where a vehicle stands that it is too late, and gives reasons that are true then", async () => {
  const parcels = [{ from: [0, 0], to: [1, 0], required: true, deliveryWindow: between(300, 400) }];
  const passengers = [ride(0, 40, 100), ride(0, 1, 160), ride(0, 1, 20)];
  const plan = planOf("p0 r0 d0");
  const { causes } = await at(sketch({ passengers, parcels }), plan, 120);
  expect(causes.map(({ message }) => message)).toEqual([
    "passenger r2: its time, 00:20, has passed at 02:00, and no vehicle has set off for it",
    "no vehicle can reach passenger r1 by 02:40",
  ]);
  const optional = sketch({ passengers: passengers.map((one) => ({ ...one, optional: true })), parcels });
  const { rides } = explainLeftOutAt(optional, await at(optional, plan, 120), 120);
  expect(rides.map(({ id, reason }) => `${id} ${reason}`)).toEqual(["r1 no-room", "r2 too-late"]);
});

it("refuses a past that cannot be true, and names a vehicle that cannot finish", async () => {
  const driven = { routes: [{ vehicle: 0, stops: [{ kind: "passenger", request: 0, setsOff: 95 }] }] };
  await expect(at(sketch({ passengers: [ride(10, 20, 100)] }), driven, 120)).rejects.toThrow(
    /driven by 02:00 cannot be true.*reaches passenger r0 5 min late/s,
  );
  const aboard = sketch({ parcels: [{ from: [0, 0], to: [90, 0], deliveryWindow: between(0, 50) }] });
  const result = await at(aboard, planOf("p0 d0"), 1);
  expect([result.profit, result.stranded, result.partial]).toEqual([null, [0], undefined]);
});

it("reports progress for the whole day", async () => {
  const instance = sketch({ passengers: [ride(0, 5, 100), ride(5, 9, 200), ride(9, 12, 300)] });
  const solver = async (rest, { onProgress, ...limits }) => {
    const found = await solve(rest, limits);
    onProgress({ ...found, bound: found.profit + 1, routes: () => found.routes });
    return found;
  };
  const seen = [];
  const onProgress = ({ profit, bound, routes }) => seen.push(profit, bound, idsIn({ routes: routes() }));
  await replan(instance, { initial: planOf("r0 r1 r2"), now: 150, iterations: 5, onProgress }, solver);
  expect(seen).toEqual([30 + 12, 43, ["v0 r0 r1 r2"]]);
});

it.each(["ils", "paper"])("%s completes a start that lacks a ride, and drops its times", async (method) => {
  const instance = sketch({ passengers: [ride(0, 5, 100), ride(5, 9, 200)] });
  const initial = { routes: [{ vehicle: 0, stops: [{ kind: "passenger", request: 1, setsOff: 999 }] }] };
  const { routes } = await solve(instance, { method, initial, iterations: 0 });
  expect(routes).toEqual(checkPlan(instance, planOf("r0 r1")).routes);
});
