import { solveExactly } from "@sarp/exact";
import { InputError, type Instance } from "@sarp/model";
import { layOut } from "@sarp/plot";
import { type Limits, type Progress, type Solver, solve } from "@sarp/solver";
import { Answer } from "./answer.js";
import { type Search, startWorker } from "./messages.js";
import { limitsOf } from "./options.js";
import type { Opened } from "./reader.js";
import { sendScene, type Tell } from "./sending.js";

const SECONDS_BETWEEN_NEWS = 0.1;
/** A plan takes about a tenth of this to check and send. */
const SECONDS_BETWEEN_PLANS_PER_REQUEST = 1 / 5000;

export function solverFor({ search: { method }, scripts = {} }: Search): Solver {
  const starter = (script: Blob | undefined, name: string): (() => Worker) | undefined =>
    script && (() => startWorker(script, name));
  const threads = { startWorker: starter(scripts.search, "search") };
  if (method === "ils" || method === "paper")
    return (instance, limits) => solve(instance, { ...limits, ...threads, method });
  if (method !== "exact") throw new InputError([{ place: "method", cause: `"${method}" is not known` }]);
  return (instance, limits) =>
    solveExactly(instance, { ...limits, ...threads, startProver: starter(scripts.prover, "prover") });
}

export async function search(
  { instance, kept }: Opened,
  order: Search,
  tell: Tell,
  signal: AbortSignal,
): Promise<Answer> {
  const { method } = order.search;
  const limits = limitsOf(order.search);
  const ended = new AbortController();
  signal.addEventListener("abort", () => ended.abort());
  const onProgress = reporter(instance, tell, ended.signal);
  const result = await solverFor(order)(instance, { ...limits, initial: kept, signal, onProgress }).finally(() =>
    ended.abort(),
  );
  const isRepeatable = method !== "exact" && limits.timeLimit === undefined && !signal.aborted;
  return new Answer(instance, result, { method, seed: limits.seed ?? 1, isRepeatable });
}

/** Plans are sent less often the larger they are, since each takes time from the search. */
function reporter(instance: Instance, tell: Tell, ended: AbortSignal): Limits["onProgress"] {
  const between = SECONDS_BETWEEN_PLANS_PER_REQUEST * (instance.passengers.length + instance.parcels.length);
  let [toldAt, drawnAt, isSending] = [-Infinity, -between / 2, false];
  let drawn: number | null = null;
  return ({ seconds, profit, bound, routes }: Progress) => {
    if (seconds - toldAt < SECONDS_BETWEEN_NEWS) return;
    toldAt = seconds;
    tell({ type: "progress", milestone: { seconds, profit, bound } });
    if (profit === drawn || isSending || seconds - drawnAt < between) return;
    [drawn, drawnAt, isSending] = [profit, seconds, true];
    const best = routes();
    sendScene("progress", () => layOut(instance, best), tell, ended).then(() => {
      isSending = false;
    });
  };
}
