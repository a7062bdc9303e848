import { availableParallelism, cpus } from "node:os";
import { InputError, type Instance } from "@sarp/model";
import { parentScope } from "@sarp/solver/node";
import type { Order, Outcome } from "./experiments/job-thread.js";
import type { Job } from "./experiments/plan-runs.js";
import { RUN_FORMAT, RUN_VERSION, type RunIdentity, type RunRecord } from "./experiments/records.js";
import { loadFromFlags } from "./flags/instance.js";
import { type Answer, answer, limitsOf } from "./flags/search.js";
import { keptStart } from "./inputs/given-plans.js";
import { version } from "./version.js";

const machine = {
  cpu: cpus()[0]?.model ?? "",
  cores: availableParallelism(),
  platform: process.platform,
  node: process.version,
};

const scope = parentScope();
const stopping = new AbortController();

scope.addEventListener("message", async (event) => {
  const { data } = event as { data: Order };
  if (data === "stop") stopping.abort();
  else scope.postMessage(await runJob(data, stopping.signal));
});

/** One run of `sarp bench`, on a thread of its pool. Bad input comes back as its message. */
async function runJob({ path, flags, identity }: Job, signal: AbortSignal): Promise<Outcome> {
  const messages: string[] = [];
  try {
    const { instance, keep } = await loadFromFlags([path], flags, { onNote: (note) => messages.push(note) });
    const fewest = flags.vehicles === "min";
    const initial = fewest ? undefined : keptStart(keep, instance);
    const limits = { ...limitsOf({ ...flags, ...identity }), initial, signal };
    const found = await answer(instance, identity.method, limits, fewest).catch((error: unknown) => {
      // A method that refuses does not know which of the campaign's files it was given.
      throw error instanceof InputError ? new InputError(error.faults, path) : error;
    });
    return { record: recordOf(identity, instance, found), messages };
  } catch (error) {
    if (error instanceof InputError) return { messages: [error.message] };
    throw error;
  }
}

function recordOf(identity: RunIdentity, instance: Instance, found: Answer): RunRecord {
  const { status, profit, bound, seconds, iterations, fleetSize = instance.vehicles.length } = found;
  const routes = found.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.map(({ kind, request }) => ({ kind, request })),
  }));
  const provenance = { sarp: version(), machine, finished: new Date().toISOString() };
  return {
    format: RUN_FORMAT,
    version: RUN_VERSION,
    ...identity,
    ...provenance,
    status,
    profit,
    bound,
    seconds,
    iterations,
    fleetSize,
    routes,
  };
}
