import type { Carriage, Instance } from "@sarp/model";
import {
  assertPaperCanCompare,
  comparePolicies,
  describeNoise,
  FIGURE_LABELS,
  figuresOf,
  type Policy,
} from "@sarp/solver";
import type { Answer } from "./answer.js";
import type { Comparison, Search } from "./messages.js";
import { limitsOf } from "./options.js";
import type { Opened } from "./reader.js";
import type { Tell } from "./sending.js";
import { solverFor } from "./solving.js";

const [LEAST_SECONDS, MOST_SECONDS] = [0.5, 8];

function tableOf(
  { carriage = "free" }: Instance,
  policies: readonly Policy[],
): Omit<Comparison, "isAskedFor" | "isCutShort"> {
  const figures = policies.map(({ result }) => figuresOf(result));
  const turnedDown = policies.map(({ result }) => (result.profit === null ? null : (result.turnedDown?.length ?? 0)));
  return {
    policies: policies.map(({ label, result, noise = null }) => ({ label, status: result.status, noise })),
    own: policies.findIndex(({ name }) => name === carriage),
    notes: describeNoise(policies),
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

/** Compares from a plan on, under its own rule, in about as long as the plan took. */
export async function compareWithRidesAlone(answer: Answer, signal: AbortSignal): Promise<Comparison | undefined> {
  const { instance, result, run } = answer;
  if (result.profit === null || instance.parcels.length === 0 || signal.aborted) return undefined;
  const timeLimit = Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, result.seconds));
  const options = { seed: run?.seed, timeLimit, initial: result, keepsRides: false, signal };
  return { ...tableOf(instance, await comparePolicies(instance, options)), isAskedFor: false, isCutShort: false };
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
  if (search.method === "paper") assertPaperCanCompare(instance, carriages);
  let begun = 0;
  const onSearch = (): void => tell({ type: "policy", number: ++begun });
  const policies = await comparePolicies(instance, { ...options, onSearch }, solverFor(order));
  return { ...tableOf(instance, policies), isAskedFor: true, isCutShort: signal.aborted };
}
