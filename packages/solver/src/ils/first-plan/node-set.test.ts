import { town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { Random } from "../../random.js";
import { finish } from "../../work.js";
import { Districts } from "./districts.js";
import { NodeSet } from "./node-set.js";

it("shows the members that a scan finds, while they come, change, go and close", () => {
  const { problem } = compile(town(1500, { parcels: 0, vehicles: 1 }));
  const { plane, latest, travel } = problem;
  const districts = new Districts(problem);
  finish(districts.build());
  const [set, members, random] = [new NodeSet(districts), new Map(), new Random(1)];
  let shownInAll = 0;
  for (let now = 0; now < 300; now++) {
    for (let change = 0; change < 10; change++) {
      const [added, changed, gone] = [random.below(1500), random.below(1500), random.below(1500)];
      const member = { handicap: 4 * random.unit() - 1, opens: random.below(600), closes: now + random.below(200) };
      set.set(added, member.handicap, member.opens, member.closes);
      members.set(added, member);
      const handicap = 4 * random.unit() - 1;
      set.setHandicap(changed, handicap);
      if (members.has(changed)) members.get(changed).handicap = handicap;
      set.delete(gone);
      members.delete(gone);
    }
    const [stop, shown] = [random.below(1500), []];
    set.now = now;
    set.search(stop, now + 20, { reach: 5, consider: (node) => shown.push(node) });
    const wanted = [...members].filter(([node, { handicap, opens, closes }]) => {
      const km = Math.hypot(plane.exitX[node] - plane.entryX[stop], plane.exitY[node] - plane.entryY[stop]);
      return km + handicap < 5 && opens + km * travel.minutesPerKm <= latest[stop] && closes >= now + 20;
    });
    expect(shown.sort()).toEqual(wanted.map(([node]) => node).sort());
    shownInAll += shown.length;
  }
  expect(shownInAll).toBeGreaterThan(1000);
});
