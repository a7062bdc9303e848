import { solveExactly } from "@sarp/exact";
import { checkPlan } from "@sarp/model";
import { explainLeftOut, figuresOf, type Progress, solve } from "@sarp/solver";
import { serveSearch } from "@sarp/solver/worker";
import { type News, type Order, startFromSource } from "./messages.js";

const SECONDS_BETWEEN_NEWS = 0.1;
const MOST_SECONDS_FOR_BASELINE = 5;

const controller = new AbortController();
const tell = (news: News): void => self.postMessage(news);

if (self.name === "search") serveSearch(self);
else {
  self.addEventListener("message", ({ data }: MessageEvent<Order | "stop">) => {
    if (data === "stop") controller.abort();
    else fulfil(data).catch((error: Error) => tell({ type: "failure", message: error.message }));
  });
}

async function fulfil({ instance, method, limits, sources }: Order): Promise<void> {
  const startWorker = (): Worker => startFromSource(sources.search, "search");
  const startProver = (): Worker => startFromSource(sources.prover ?? "", "prover");
  const options = {
    ...limits,
    startWorker,
    signal: controller.signal,
    onProgress: reporter(instance.passengers.length),
  };
  const result = await (method === "exact"
    ? solveExactly(instance, { ...options, startProver })
    : solve(instance, { ...options, method }));
  tell({ type: "result", result, leftOut: result.profit === null ? [] : explainLeftOut(instance, result) });
  if (result.profit === null) return;
  // As long a search as the shared plan had, so that the comparison is fair to both.
  const timeLimit = Math.max(0.2, Math.min(MOST_SECONDS_FOR_BASELINE, result.seconds));
  const routes = result.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.filter(({ kind }) => kind === "passenger"),
  }));
  const alone = { ...instance, parcels: [] };
  const initial = checkPlan(alone, { routes }).feasible ? { routes } : undefined;
  tell({ type: "baseline", figures: figuresOf(await solve(alone, { seed: limits.seed, timeLimit, initial })) });
}

/** Plans are sent less often the larger they are, since each must be checked and drawn. */
function reporter(passengers: number): (progress: Progress) => void {
  let [toldAt, drawnAt] = [-Infinity, -Infinity];
  let drawn: number | null = null;
  return ({ seconds, profit, bound, routes }) => {
    if (seconds - toldAt < SECONDS_BETWEEN_NEWS) return;
    toldAt = seconds;
    const isDue = profit !== drawn && seconds - drawnAt > passengers / 1000;
    if (isDue) [drawn, drawnAt] = [profit, seconds];
    tell({ type: "progress", milestone: { seconds, profit, bound }, routes: isDue ? routes() : undefined });
  };
}
