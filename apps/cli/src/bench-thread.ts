import { availableParallelism, cpus } from "node:os";
import { type Replay, serviceOf, withAllOptional } from "@sarp/dispatch";
import { InputError, type Instance } from "@sarp/model";
import type { Limits } from "@sarp/solver";
import { parentScope } from "@sarp/solver/node";
import type { Order, Outcome } from "./experiments/job-thread.js";
import type { Job } from "./experiments/plan-runs.js";
import { RUN_FORMAT, RUN_VERSIONS, type RunRecord } from "./experiments/records.js";
import { loadFromFlags } from "./flags/instance.js";
import { type Answer, answer, limitsOf, type Method } from "./flags/search.js";
import { keptStart } from "./inputs/given-plans.js";
import { replayerFor } from "./inputs/policy.js";
import { notesOnBookings } from "./text/replay.js";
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
async function runJob(job: Job, signal: AbortSignal): Promise<Outcome> {
  const { path, flags, policy } = job;
  const messages: string[] = [];
  try {
    const reading = { ...flags, strictBookings: flags.replay };
    const { instance: loaded, keep } = await loadFromFlags([path], reading, { onNote: (note) => messages.push(note) });
    const instance = flags.replay ? withAllOptional(loaded) : loaded;
    if (policy !== undefined)
      for (const note of notesOnBookings(instance, flags.every)) messages.push(`${path}: ${note}`);
    const initial = flags.vehicles === "min" ? undefined : keptStart(keep, instance);
    const found = await planDay(instance, job, { initial, signal }).catch((error: unknown) => {
      // A method that refuses does not know which of the campaign's files it was given.
      throw error instanceof InputError ? inFile(error, path) : error;
    });
    return { record: recordOf(job, instance, found), messages };
  } catch (error) {
    if (error instanceof InputError) return { messages: [error.message] };
    throw error;
  }
}

/** A policy's module keeps its name beside the instance's. */
const inFile = ({ faults, source }: InputError, path: string): InputError =>
  new InputError(faults, source === undefined ? path : `${path}: ${source}`);

type Found = Answer & Partial<Pick<Replay, "decisions">>;

async function planDay(instance: Instance, { flags, identity, policy }: Job, more: Limits): Promise<Found> {
  const { seed } = identity;
  if (policy !== undefined) {
    const replayer = await replayerFor(policy);
    return replayer(instance, { seed, every: flags.every, iterations: flags.policyIterations, signal: more.signal });
  }
  const method = identity.method as Method;
  return answer(instance, method, { ...limitsOf({ ...flags, method, seed }), ...more }, flags.vehicles === "min");
}

function recordOf({ identity, flags }: Job, instance: Instance, found: Found): RunRecord {
  const { status, profit, bound, seconds, iterations, decisions, fleetSize = instance.vehicles.length } = found;
  const routes = found.routes.map(({ vehicle, stops, setsOffForEnd }) => ({
    vehicle,
    stops: stops.map(({ kind, request, setsOff }) => ({ kind, request, setsOff })),
    setsOffForEnd,
  }));
  const service = flags.replay && profit !== null ? { ...serviceOf(instance, found.routes) } : undefined;
  return {
    format: RUN_FORMAT,
    version: flags.replay ? RUN_VERSIONS.withReplays : RUN_VERSIONS.plain,
    ...identity,
    ...{ sarp: version(), machine, finished: new Date().toISOString() },
    ...{ status, profit, bound, seconds, iterations, fleetSize, service, decisions, routes },
  };
}
