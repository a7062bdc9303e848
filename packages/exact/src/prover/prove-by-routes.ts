import type { Plan } from "@sarp/model";
import { blocksSuffice, hasBlocks } from "../blocks/block-graph.js";
import { BlockRoutes } from "../blocks/block-routes.js";
import { ColumnProver, type Context } from "../columns/prove.js";
import { boundByFragments } from "../fragments/bound.js";
import { Graph } from "../graph/graph.js";
import { GiveUp, TIME_IS_UP } from "../job/job.js";
import { outlookFor } from "../job/outlook.js";
import { LabelledRoutes } from "../routes/labelled-routes.js";
import { MOST_TRACKED, trackedRequests } from "../routes/network.js";

const MOST_PARCELS_PROVED_SOON = 12;

/** The method `exact`: over blocks where the carriage rule has them, and by labelling where they do not suffice. */
export function proveByRoutes(context: Context, plan: Plan | undefined): void {
  const { graph, report } = context;
  const { obstacle } = outlookFor(graph.instance, "exact");
  if (!obstacle && hasBlocks(graph)) {
    const prover = new ColumnProver(context, new BlockRoutes(context), plan);
    if (blocksSuffice(graph)) {
      prover.prove();
      return;
    }
    prover.bound();
  } else if (obstacle || graph.parcels > MOST_PARCELS_PROVED_SOON) tryFragments(context, plan);
  if (obstacle) throw new GiveUp(obstacle);
  if (trackedRequests(graph.instance).length > MOST_TRACKED)
    throw new GiveUp(`the exact method takes at most ${MOST_TRACKED} parcels and passengers with wide windows`);
  const start = plan ?? planForRides(context);
  if (start === null) report({ bound: -Infinity });
  else new ColumnProver(context, new LabelledRoutes(context), start).prove();
}

/** Only a bound is lost if they fail, as they may where stops take no time. */
function tryFragments(context: Context, plan: Plan | undefined): void {
  try {
    boundByFragments(context, plan);
  } catch (error) {
    if (!(error instanceof GiveUp) || error.message === TIME_IS_UP) throw error;
  }
}

/**
 * Where no parcel is required or a shortcut, the rides alone decide whether there is a plan, and far sooner.
 * Null if there is none, and undefined if they do not decide.
 */
function planForRides(context: Context): Plan | null | undefined {
  const { graph } = context;
  const matters = (node: number): boolean =>
    node >= graph.passengers && (graph.visits[node].isRequired || graph.costOfSkipping(node) === Infinity);
  if (graph.parcels === 0 || [...graph.visits.keys()].some(matters)) return undefined;
  const alone = { ...context, graph: new Graph({ ...graph.instance, parcels: [] }), report() {} };
  const prover = new ColumnProver(alone, new LabelledRoutes(alone), undefined);
  prover.prove();
  return prover.best ? alone.graph.toPlan(prover.best) : null;
}
