import { checkPlan } from "@sarp/model";
import { expect, it } from "vitest";
import { loadInstance, readPlanFor, writePlan } from "../index.js";

const ROWS = {
  a: "ride,a,0,0,4,0,08:00",
  b: "ride,b,10,0,14,0,08:00",
  n: "ride,n,4,0,8,0,09:00",
  p: "parcel,p,4,0,9,0,",
  1: "car,c1,0,0,,,",
  2: "car,c2,10,0,,,",
};
const load = (keys, options) =>
  loadInstance(
    [{ name: "day.csv", content: `kind,id,x1,y1,x2,y2,time\n${[...keys].map((key) => `${ROWS[key]}\n`).join("")}` }],
    options,
  );
const stop = (kind, request) => ({ kind, request });
const routes = [
  { vehicle: 0, stops: [stop("passenger", 0), stop("pickup", 0), stop("delivery", 0)] },
  { vehicle: 1, stops: [stop("passenger", 1)] },
];
const { instance: before } = await load("abp12");
const old = { name: "old.json", content: writePlan(checkPlan(before, { routes })) };
const fixedIn = ({ passengers, parcels, vehicles }) =>
  [...passengers, ...parcels].map(({ id, vehicle }) => `${id} ${vehicles[vehicle]?.id ?? "free"}`);

it.each([
  ["21pba", ["b c2", "a c1", "p c1"], []],
  ["nabp12", ["n free", "a c1", "b c2", "p c1"], []],
  ["bp12", ["b c2", "p c1"], ['old.json: passenger "a" is in this plan, but no longer in the instance']],
  ["abp2", ["a free", "b c2", "p free"], ['old.json: vehicle "c1" is in this plan, but no longer in the instance']],
])("keeps a plan by its ids on the rows %s", async (keys, fixed, notes) => {
  const loaded = await load(keys, { keep: old });
  expect([fixedIn(loaded.instance), loaded.notes]).toEqual([fixed, notes]);
});

it("gives a sorted sheet the same profit, and does not pass a route whose vehicle is gone", async () => {
  const checked = async (keys) => {
    const { instance } = await load(keys);
    return checkPlan(instance, readPlanFor(instance, old).plan);
  };
  expect(await checked("21pba")).toMatchObject({
    feasible: true,
    profit: expect.closeTo(checkPlan(before, { routes }).profit, 9),
  });
  expect((await checked("abp2")).violations[0].type).toBe("unknown-vehicle");
});

it("goes by position where the plan or the instance has no ids", () => {
  const numbered = (items) => items.map((item, position) => ({ ...item, id: String(position) }));
  const bare = {
    ...before,
    passengers: numbered(before.passengers),
    parcels: numbered(before.parcels),
    vehicles: numbered(before.vehicles),
  };
  const byPosition = { plan: { routes }, isById: false, notes: [] };
  expect(readPlanFor(bare, old)).toEqual(byPosition);
  expect(readPlanFor(before, { name: "bare.json", content: writePlan({ routes }) })).toEqual(byPosition);
});

it("refuses a plan of which no request is there", async () => {
  await expect(load("n12", { keep: old })).rejects.toThrow("is it a plan for other files?");
});
