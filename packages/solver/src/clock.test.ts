import { withOverrides } from "@sarp/model";
import { planOf, sketch, town } from "@sarp/testkit";
import { afterEach, expect, it, vi } from "vitest";
import { solve } from "./index.js";

const instance = town(3000, { vehicles: 600 });

/** A clock on which every reading takes ten milliseconds, so that no test waits for the real one. */
function hurryTheClock() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => {
    now += 10;
    return now;
  });
}
afterEach(() => vi.restoreAllMocks());

it.each([
  ["preparing", "unknown"],
  ["constructing", "unknown"],
  ["searching", "feasible"],
])("reports while %s, and ends there on the signal", async (wanted, status) => {
  hurryTheClock();
  const controller = new AbortController();
  const phases = [];
  const onProgress = ({ phase }) => {
    phases.push(phase);
    if (phase === wanted) controller.abort();
  };
  const result = await solve(instance, { signal: controller.signal, onProgress });
  expect(phases.indexOf(wanted)).toBe(phases.length - 1);
  expect([result.status, result.stoppedBy]).toEqual([status, status === "unknown" ? "signal" : undefined]);
});

it("returns the initial plan if it is stopped before it begins", async () => {
  const one = sketch({ passengers: [{ from: [1, 0], to: [4, 0] }] });
  expect(await solve(one, { initial: planOf("r0"), signal: AbortSignal.abort() })).toMatchObject({ profit: 16 - 4 });
});

it.each(["ils", "paper"])("proves a fleet too small with no time at all, by %s", async (method) => {
  expect(await solve(withOverrides(instance, { vehicles: 5 }), { method, timeLimit: 1e-9 })).toMatchObject({
    status: "infeasible",
    causes: [{ type: "overlap" }],
  });
});

it("does not spend the time limit on a fleet that is proved too small", async () => {
  const ride = { from: [1, 0], to: [9, 0] };
  expect(await solve(sketch({ passengers: [ride, ride] }), { timeLimit: 1e6 })).toMatchObject({
    status: "infeasible",
    iterations: 2000,
    partial: { routes: [{ vehicle: 0 }] },
  });
});

it("says which limit ended a search without a plan", async () => {
  expect((await solve(instance, { timeLimit: 1e-9 })).stoppedBy).toBe("time-limit");
  // No cheap proof sees that only one of these vehicles is on duty.
  const [first, ...others] = instance.vehicles;
  const offDuty = { ...instance, vehicles: [first, ...others.map((one) => ({ ...one, maxDuration: 1 }))] };
  expect((await solve(offDuty, { iterations: 10 })).stoppedBy).toBe("iterations");
});

it("keeps time for the search where the assignment would take all of it", async () => {
  const rides = town(1000, { parcels: 0, vehicles: 400, minutes: 300 });
  hurryTheClock();
  // 3,000 readings. The assignment needs at least three for each ride.
  const { status, iterations } = await solve(rides, { timeLimit: 30 });
  expect([status, iterations > 0]).toEqual(["feasible", true]);
});
