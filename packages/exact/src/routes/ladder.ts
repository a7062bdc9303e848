import type { Plan } from "@sarp/model";
import { solve } from "@sarp/solver";
import type { Highs } from "highs";
import { Graph, type Path } from "../graph.js";
import { GiveUp, type Report } from "../job.js";
import { MOST_TRACKED, trackedRequests } from "./network.js";
import { RouteProver } from "./prove.js";

/** Each parcel triples the work. Up to 10 are quick enough to need one rung only. */
const rungsBelow = (parcels: number): number[] =>
  parcels < 9 ? [] : parcels <= 11 ? [7] : [7, 9, 11, 12].filter((kept) => kept < parcels);
const ILS_STEPS_PER_REQUEST = 500;

/**
 * Before the whole problem, bounds easier ones in which only some parcels are kept and the rest pay without being
 * carried. Taking a parcel out of a plan never makes it dearer or later, so each of these bounds holds for the whole.
 */
export async function proveByRoutes(
  highs: Highs,
  graph: Graph,
  plan: Plan | undefined,
  deadline: number,
  report: Report,
): Promise<void> {
  const { instance, passengers, parcels } = graph;
  const isInReach = trackedRequests(instance).length <= MOST_TRACKED;
  const rungs = rungsBelow(parcels).slice(0, isInReach ? undefined : 1);
  const credits = plan && rungs.length > 0 ? cheapestFirst(graph, graph.toPaths(plan)) : [];
  for (const kept of rungs) {
    const excused = credits.slice(0, parcels - kept);
    if (excused.length < parcels - kept) continue;
    const credit = excused.reduce((sum, parcel) => sum + parcel.credit, 0);
    const easier = {
      ...instance,
      parcels: instance.parcels.filter((_, parcel) => excused.every(({ pickup }) => pickup !== passengers + parcel)),
    };
    if (trackedRequests(easier).length > MOST_TRACKED) break;
    const timeLimit = Math.max(0.001, (deadline - performance.now()) / 4000);
    const start = await solve(easier, { iterations: ILS_STEPS_PER_REQUEST * (passengers + kept), timeLimit });
    const prover = new RouteProver(highs, new Graph(easier), deadline, ({ bound = Infinity }) =>
      report({ bound: bound + credit }),
    );
    prover.bound(start.profit === null ? undefined : start);
  }
  if (!isInReach)
    throw new GiveUp(`the exact method takes at most ${MOST_TRACKED} parcels and passengers with wide windows`);
  new RouteProver(highs, graph, deadline, report).prove(plan);
}

/** The parcels that can be excused, those first that cost the plan least to carry. `credit` is the most that one adds. */
function cheapestFirst(graph: Graph, plan: readonly Path[]): { pickup: number; credit: number }[] {
  const { passengers, parcels, visits } = graph;
  const without = (paths: readonly Path[], pickup: number): Path[] =>
    paths.map(({ vehicle, nodes }) => ({
      vehicle,
      nodes: nodes.filter((node) => node !== pickup && node !== pickup + parcels),
    }));
  let paths = plan;
  let left = Array.from({ length: parcels }, (_, parcel) => {
    const pickup = passengers + parcel;
    return {
      pickup,
      credit: visits[pickup].revenue + graph.costOfSkipping(pickup) + graph.costOfSkipping(pickup + parcels),
    };
  }).filter(({ credit }) => credit < Infinity);
  const order: typeof left = [];
  while (left.length > 0) {
    const totals = left.map(({ pickup, credit }) =>
      without(paths, pickup).reduce((sum, path) => sum + graph.profitOf(path), credit),
    );
    const next = left[totals.indexOf(Math.min(...totals))];
    order.push(next);
    [paths, left] = [without(paths, next.pickup), left.filter((other) => other !== next)];
  }
  return order;
}
