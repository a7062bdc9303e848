import { completeLog, FAMILIES, familyMembers, generate } from "@sarp/generator";
import { solve } from "@sarp/solver";
import { ROOT, sarp, sketch } from "@sarp/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

/** At the default limits, but only as far as the first complete plan. */
async function isSolved(instance) {
  const found = new AbortController();
  const onProgress = ({ profit }) => profit !== null && found.abort();
  return (await solve(instance, { signal: found.signal, onProgress })).status === "feasible";
}

const TIMES = {
  "all day": (unit) => 1439 * unit(),
  "two rushes": (unit) => (unit() < 0.5 ? 480 : 1050) + 120 * (unit() - unit()),
  "one hour": (unit) => 60 * unit(),
  "a few moments": (unit) => [0, 5, 600, 1430][Math.floor(4 * unit())],
  "three days": (unit) => 4000 * unit(),
};

const PLACES = {
  "a square": (unit, km) => [km * unit(), km * unit()],
  "an airport": (unit, km) => (unit() < 0.4 ? [0, 0] : [km * unit(), km * unit()]),
  "two towns": (unit, km) => [(unit() < 0.5 ? 0 : km) + (km * unit()) / 5, (km * unit()) / 5],
};

const shapes = fc.record({
  times: fc.constantFrom(...Object.keys(TIMES)),
  places: fc.constantFrom(...Object.keys(PLACES)),
  km: fc.constantFrom(3, 15, 40),
  rules: fc.record({
    maxDuration: fc.constantFrom(150, 240, 480, 1440),
    returns: fc.boolean(),
    fixedCost: fc.constantFrom(0, 0, 30),
  }),
});

it.each([
  [12, 20],
  [35, 20],
  [150, 20],
  [600, 10],
  [10_000, 3],
])("solves the fewest vehicles that generate gives to a log of %i rides, in %i shapes", async (rides, numRuns) => {
  for (const [seed, shape] of fc.sample(fc.noBias(shapes), { numRuns, seed: rides }).entries()) {
    const draws = fc.sample(fc.noBias(fc.nat(1e6 - 1)), { numRuns: 9 * rides, seed });
    const unit = () => draws.pop() / 1e6;
    const place = () => PLACES[shape.places](unit, shape.km);
    const ride = () => ({ from: place(), to: place(), at: Math.round(TIMES[shape.times](unit)) });
    const log = sketch({ passengers: Array.from({ length: rides }, ride) });
    const day = completeLog(log, { parcels: 10, lambda: Infinity, seed, rules: shape.rules });
    expect(await isSolved(day), JSON.stringify(shape)).toBe(true);
  }
});

it.each(["md", "day"])("solves members of the family %s with their fewest vehicles", async (name) => {
  for (const member of familyMembers(FAMILIES[name], 1).filter((_, index) => index % 6 === 0))
    expect(await isSolved(generate({ ...member, vehicles: "fewest" })), member.name).toBe(true);
});

it.each(["unknown-exact-shifts", "unknown-no-slack"])("finds the plan that was planted in %s", (name) => {
  expect(JSON.parse(sarp(ROOT, `solve apps/cli/fixtures/${name}.json --json`).stdout).status).toBe("feasible");
});
