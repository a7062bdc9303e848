import { checkPlan } from "@sarp/model";
import { town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { Prices } from "../schedule/prices.js";
import { Search } from "../schedule/search.js";
import { routesOf, wholeShare } from "../state/share.js";
import { bytesOfLog, ChangeLog, clearLog } from "./change-log.js";

const instance = town(40, { vehicles: 6 });
const compiled = compile(instance);
const { problem } = compiled;

/** Searches on one thread that read the log only when told to, so that they clash far more than real threads do. */
function replicas(count, ring) {
  const memory = new SharedArrayBuffer(bytesOfLog(count, ring));
  clearLog(memory, count);
  const verdicts = { true: 0, false: 0 };
  const all = Array.from({ length: count }, (_, lane) => {
    const search = new Search(problem);
    search.load(wholeShare(problem, noRoutes(problem)), lane, 5, Prices.initial(40));
    const log = new ChangeLog(memory, lane, search.solution, search.best);
    const publish = () => {
      const isTaken = log.publish();
      verdicts[isTaken]++;
      return isTaken;
    };
    search.peers = { catchUp() {}, publish };
    return { search, log };
  });
  return { all, verdicts };
}

it("brings every thread to one sound plan, refusing the changes that clash", () => {
  const { all, verdicts } = replicas(3, 1024);
  const random = new Random(1);
  for (let turn = 0; turn < 300; turn++) {
    for (let move = 0; move < 20; move++) {
      const { search, log } = all[random.below(3)];
      if (random.below(2) === 0) log.catchUp();
      search.run(3, 1);
    }
    for (const { log } of all) log.catchUp();
    const [first, ...others] = all.map(({ search }) => routesOf(search.solution.share()));
    expect(others).toEqual([first, first]);
    const { violations, breakdown } = checkPlan(instance, compiled.toPlan(first));
    for (const { search } of all) {
      expect(search.solution.score()).toEqual({
        absent: violations.length,
        profit: expect.closeTo(breakdown.parcelFares - breakdown.connectionCost, 6),
      });
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(200);
});

it("waits for a thread that does not read, until it leaves", () => {
  const { all, verdicts } = replicas(2, 256);
  const takenIn = (steps) => {
    const before = verdicts.true;
    for (let step = 0; step < steps; step++) {
      all[0].log.catchUp();
      all[0].search.run(1, 1);
    }
    return verdicts.true - before;
  };
  expect(takenIn(2000)).toBeGreaterThan(0);
  expect(takenIn(1000)).toBe(0);
  all[1].log.leave();
  expect(takenIn(1000)).toBeGreaterThan(20);
});
