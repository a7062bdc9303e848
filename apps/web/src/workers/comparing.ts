import { type Carriage, checkPlan } from "@sarp/model";
import { comparePolicies, FIGURE_LABELS, figuresOf, type Policy, solve } from "@sarp/solver";
import type { Answer } from "./answer.js";
import type { Comparison, Search } from "./messages.js";
import { limitsOf } from "./options.js";
import type { Opened } from "./reader.js";
import type { Tell } from "./sending.js";
import { solverFor } from "./solving.js";

const [LEAST_SECONDS_ALONE, MOST_SECONDS_ALONE] = [0.2, 5];

function tableOf(policies: readonly Pick<Policy, "label" | "result">[]): Pick<Comparison, "policies" | "rows"> {
  const figures = policies.map(({ result }) => figuresOf(result));
  const turnedDown = policies.map(({ result }) => (result.profit === null ? null : (result.turnedDown?.length ?? 0)));
  return {
    policies: policies.map(({ label, result }) => ({ label, status: result.status })),
    rows: [
      ...FIGURE_LABELS.map(({ key, label, digits }) => ({
        label,
        digits,
        values: figures.map((one) => one?.[key] ?? null),
      })),
      ...(turnedDown.some(Boolean) ? [{ label: "Rides turned down", digits: 0, values: turnedDown }] : []),
    ],
  };
}

/** Sets a plan against the best that its routes become without parcels, in about as long as it took. */
export async function compareWithRidesAlone(answer: Answer, signal: AbortSignal): Promise<Comparison | undefined> {
  const { instance, result, run } = answer;
  if (result.profit === null || instance.parcels.length === 0 || signal.aborted) return undefined;
  const timeLimit = Math.max(LEAST_SECONDS_ALONE, Math.min(MOST_SECONDS_ALONE, result.seconds));
  const routes = result.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.filter(({ kind }) => kind === "passenger"),
  }));
  const alone = { ...instance, parcels: [] };
  const initial = checkPlan(alone, { routes }).feasible ? { routes } : undefined;
  const policies = [
    { label: "Passengers only", result: await solve(alone, { seed: run?.seed, timeLimit, initial, signal }) },
    { label: "This plan", result },
  ];
  return { ...tableOf(policies), isAskedFor: false, isCutShort: false };
}

/** As `sarp compare`; and a rule that allows the plan on the page never shows less than that. */
export async function compareAsAsked(
  { instance, kept }: Opened,
  answer: Answer | undefined,
  order: Search & { readonly carriages: readonly Carriage[] },
  tell: Tell,
  signal: AbortSignal,
): Promise<Comparison> {
  const { search, carriages } = order;
  const initial = answer && answer.result.profit !== null ? answer.result : kept;
  const options = { ...limitsOf(search), carriages, keepsRides: search.method !== "paper", initial, signal };
  const solver = solverFor(order);
  let begun = 0;
  const policies = await comparePolicies(instance, options, (ruled, limits) => {
    tell({ type: "policy", number: ++begun });
    return solver(ruled, limits);
  });
  return { ...tableOf(policies), isAskedFor: true, isCutShort: signal.aborted };
}
