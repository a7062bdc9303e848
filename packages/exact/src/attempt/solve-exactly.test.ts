import { solve, solveWithFewestVehicles } from "@sarp/solver";
import { between, bruteForce, sampleInstances, sketch, withFurtherRules } from "@sarp/testkit";
import { describe, expect, it, vi } from "vitest";
import { solveExactly } from "../index.js";
import { runProver } from "../prover/prover.js";

// Loading HiGHS takes longer than a tiny proof.
vi.mock("../highs/load.js", async (original) => {
  const highs = (await original()).loadHighs();
  return { loadHighs: () => highs };
});

const tiny = sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 120, 11)
  .map((plain, index) => (index % 3 === 0 ? plain : withFurtherRules(plain, index)))
  .map((instance) => ({ instance, best: bruteForce(instance) }));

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
    for (const [index, { instance, best }] of tiny.entries()) {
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

it("proves no less than the ILS finds, where routes are listed", async () => {
  const larger = [
    ...sampleInstances({ passengers: 7, parcels: 5, vehicles: 4 }, 40, 12),
    ...sampleInstances({ passengers: 4, parcels: 9, vehicles: 3 }, 4, 13),
  ];
  for (const [index, drawn] of larger.entries()) {
    // Pinned times bring in the completion bounds.
    const instance = {
      ...(index % 2 === 0 ? drawn : withFurtherRules(drawn, index)),
      passengers: drawn.passengers.map((one) => ({ ...one, window: between(one.window.latest, one.window.latest) })),
      serviceTime: 5,
    };
    const [found, proved] = [await solve(instance), await solveExactly(instance, { iterations: 0 })];
    expect(["optimal", "infeasible"], `instance ${index}: ${proved.reason}`).toContain(proved.status);
    expect(proved.profit ?? -Infinity, `instance ${index}`).toBeGreaterThanOrEqual((found.profit ?? -Infinity) - 1e-6);
  }
});

describe("a prover on a worker", () => {
  const instance = sketch({
    passengers: [{ from: [5, 0], to: [9, 0] }],
    parcels: [
      { from: [5, 1], to: [5, 2] },
      { from: [6, 6], to: [6, 7] },
      { from: [9, 9], to: [0, 1] },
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
