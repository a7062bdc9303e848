import { availableParallelism, cpus } from "node:os";
import { InputError, type Instance } from "@sarp/model";
import type { Job } from "./experiments/plan-runs.js";
import { RUN_FORMAT, RUN_VERSION, type RunRecord } from "./experiments/records.js";
import type { Outcome } from "./experiments/run-jobs.js";
import { keptStart } from "./given-plans.js";
import { loadFromFlags } from "./instance-flags.js";
import { type Answer, answer, limitsOf } from "./search-flags.js";
import { version } from "./version.js";

const machine = {
  cpu: cpus()[0]?.model ?? "",
  cores: availableParallelism(),
  platform: process.platform,
  node: process.version,
};

/** One run of `sarp bench`, on a thread of its pool. Bad input comes back as its message. */
export default async function runJob({ path, flags, identity }: Job): Promise<Outcome> {
  const messages: string[] = [];
  let instance: Instance;
  let found: Answer;
  try {
    const loaded = await loadFromFlags([path], flags, { onNote: (note) => messages.push(note) });
    instance = loaded.instance;
    const fewest = flags.vehicles === "min";
    const initial = fewest ? undefined : keptStart(loaded.keep, instance);
    found = await answer(instance, identity.method, { ...limitsOf({ ...flags, ...identity }), initial }, fewest);
  } catch (error) {
    if (error instanceof InputError) return { messages: [error.message] };
    throw error;
  }
  const { status, profit, bound, seconds, iterations, fleetSize = instance.vehicles.length } = found;
  const routes = found.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.map(({ kind, request }) => ({ kind, request })),
  }));
  const provenance = { sarp: version(), machine, finished: new Date().toISOString() };
  const record: RunRecord = {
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
  return { record, messages };
}
