import { solve, solveWithFewestVehicles } from "@sarp/solver";
import { between, bruteForce, sampleInstances, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { cheapBound } from "./cheap-bound.js";
import { solveExactly } from "./index.js";
import { runProver } from "./prover.js";

const tiny = sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 140, 11).map((instance) => ({
  instance,
  best: bruteForce(instance),
}));

describe.each(["exact", "milp"])("%s", (method) => {
  it("agrees with brute force on tiny instances with every feature, from a poor start", async () => {
    for (const [index, { instance, best }] of tiny.entries()) {
      const { status, profit } = await solveExactly(instance, { method, iterations: 0 });
      expect([status, profit], `instance ${index}`).toEqual(
        best === null ? ["infeasible", null] : ["optimal", expect.closeTo(best, 5)],
      );
    }
    expect(tiny.filter(({ best }) => best === null).length).toBeGreaterThan(15);
  });

  it("agrees with it from no start at all, and reports only valid bounds on the way", async () => {
    for (const [index, { instance, best }] of tiny.slice(0, 70).entries()) {
      const findings = [];
      await runProver({ instance, method, plan: undefined, milliseconds: Infinity }, (finding) =>
        findings.push(finding),
      );
      const lowest = Math.min(...findings.map(({ bound = Infinity }) => bound));
      expect([lowest, findings.at(-1).end], `instance ${index}`).toEqual([
        best === null ? -Infinity : expect.closeTo(best, 5),
        "",
      ]);
    }
  });
});

it("proves no less than the ILS finds, where routes are listed and parcels excused", async () => {
  const larger = [
    ...sampleInstances({ passengers: 7, parcels: 5, vehicles: 4 }, 40, 12),
    ...sampleInstances({ passengers: 4, parcels: 9, vehicles: 3 }, 4, 13),
  ];
  for (const [index, drawn] of larger.entries()) {
    // Pinned times bring in the completion bounds.
    const instance = {
      ...drawn,
      passengers: drawn.passengers.map((one) => ({ ...one, window: between(one.window.latest, one.window.latest) })),
      serviceTime: 5,
    };
    const [found, proved] = [await solve(instance), await solveExactly(instance, { iterations: 0 })];
    expect(["optimal", "infeasible"], `instance ${index}: ${proved.reason}`).toContain(proved.status);
    expect(proved.profit ?? -Infinity, `instance ${index}`).toBeGreaterThanOrEqual((found.profit ?? -Infinity) - 1e-6);
  }
});

it("has a cheap bound that holds, even when cut short", () => {
  for (const { instance, best } of tiny.filter(({ best }) => best !== null)) {
    expect(cheapBound(instance, Infinity)).toBeGreaterThanOrEqual(best - 1e-9);
    expect(cheapBound(instance, -1)).toBeGreaterThanOrEqual(cheapBound(instance, Infinity));
  }
});

it("returns the ILS plan and the cheap bound on an instance too large for it", async () => {
  const passengers = Array.from({ length: 300 }, (_, i) => ({ from: [1, 0], to: [2, 0], at: 10 + 4 * i }));
  const result = await solveExactly(sketch({ passengers, vehicles: Array(40).fill({}) }), { iterations: 100 });
  // Each ride earns 10 + 2 − 1, and every leg to one is 1 km; so here the cheap bound is tight.
  expect(result).toMatchObject({ status: "optimal", profit: 300 * (11 - 1) });
  const costly = await solveExactly(sketch({ passengers, vehicles: Array(40).fill({ fixedCost: 5 }) }), {
    iterations: 100,
  });
  expect(costly).toMatchObject({ status: "feasible", reason: expect.stringContaining("at most 250 stops") });
  expect(costly.bound).toBeGreaterThan(costly.profit);
});

describe("a prover on a worker", () => {
  const instance = sketch({
    passengers: [{ from: [5, 0], to: [9, 0] }],
    parcels: [
      { from: [5, 1], to: [5, 2] },
      { from: [6, 6], to: [6, 7] },
    ],
  });
  const workerThat = (act) => () => {
    const listeners = {};
    return {
      addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
      postMessage: () => act(listeners),
      terminate() {},
    };
  };

  it("may run out of memory", async () => {
    const result = await solveExactly(instance, {
      startProver: workerThat(({ error }) => error({ message: "out of memory" })),
    });
    expect(result).toMatchObject({
      status: "feasible",
      profit: bruteForce(instance),
      reason: "the prover failed: out of memory",
    });
  });

  it("may be stopped, and its last bound is kept", async () => {
    const controller = new AbortController();
    const bound = bruteForce(instance) + 0.01;
    const startProver = workerThat(({ message }) => [message({ data: { bound } }), controller.abort()]);
    expect(await solveExactly(instance, { startProver, signal: controller.signal })).toMatchObject({
      status: "feasible",
      bound,
      reason: "the run was stopped",
    });
  });

  it("is not believed when its bound is below a checked plan", async () => {
    const startProver = workerThat(({ message }) => message({ data: { bound: -50, end: "" } }));
    expect(await solveExactly(instance, { startProver })).toMatchObject({ status: "feasible", bound: null });
  });
});

it("proves the fewest vehicles where no simple cause does", async () => {
  const passengers = [
    { from: [1, 0], to: [9, 0] },
    { from: [2, 0], to: [9, 0] },
  ];
  const instance = sketch({ passengers, vehicles: [{}, { window: between(500, 600) }, {}, {}] });
  expect(await solveWithFewestVehicles(instance, {}, solveExactly)).toMatchObject({
    status: "optimal",
    fleetSize: 3,
    fleetSizeProved: true,
  });
});
