import { clockTime } from "@sarp/model";
import { grouped } from "@sarp/plot";
import type { VNode } from "preact";
import type { Day } from "../state/day.js";
import { isReplay } from "../state/settings.js";
import { STATUSES } from "../words/labels.js";
import type { Outcome } from "../workers/messages.js";
import { Message } from "./message.js";

const MOST_IDS = 20;
const NOT_FOUND: Readonly<Record<NonNullable<Outcome["stoppedBy"]>, string>> = {
  "time-limit": "The time ran out before a plan served all that it must. One may exist: give the search more seconds.",
  signal: "The search was stopped before a plan served all that it must. One may exist.",
  iterations:
    "No plan that serves all that it must was found, though one may exist. Try more seconds, or more vehicles.",
};

export const signed = (value: number, digits = 2): string => grouped(value, digits).replace(/^(?=[\d.,]*[1-9])/, "+");

function whyPartial({ missing, causes, stoppedBy = "iterations" }: Outcome): string {
  const some = (name: string, ids: readonly string[] = []): string[] => {
    const more = ids.length > MOST_IDS ? `, and ${grouped(ids.length - MOST_IDS)} more` : "";
    return ids.length === 0 ? [] : [`${name} left out: ${ids.slice(0, MOST_IDS).join(", ")}${more}`];
  };
  return [
    causes ? "No plan serves all that it must. Add vehicles, or loosen the rules." : NOT_FOUND[stoppedBy],
    ...(causes ?? []),
    "What is shown is a partial plan.",
    ...some("Passengers", missing?.passengers),
    ...some("Required parcels", missing?.parcels),
  ].join("\n");
}

function statusOf({ outcome, work, search }: Day): string {
  if (outcome) return outcome.replayed ? "as driven" : STATUSES[outcome.status];
  return work === "solving" && isReplay(search) ? "replaying" : (work ?? "not solved");
}

export function Summary({ day }: { readonly day: Day }): VNode | null {
  const { instance, work, history, outcome, comparison } = day;
  if (!instance && work !== "reading") return null;
  const { profit = null, bound = null, seconds = 0 } = outcome ?? history.at(-1) ?? {};
  const served = (what: keyof Outcome["served"]): string =>
    instance ? `${outcome ? `${grouped(outcome.served[what])} of ` : ""}${grouped(instance[what].length)}` : "–";
  const status = statusOf(day);
  const { hindsight, interruptedAt } = outcome?.replayed ?? {};
  // Both are the comparison's: set against the plan that is shown, its better routes would count as a loss.
  const [alone, shared] = [0, comparison?.own].map((column = -1) => comparison?.rows[0].values[column] ?? null);
  const facts = {
    Profit: profit === null ? "–" : grouped(profit, 2),
    ...(alone !== null && shared !== null && { "Parcels add": signed(shared - alone) }),
    ...(hindsight && { "With hindsight": grouped(hindsight.profit, 2) }),
    Status: seconds > 0 ? `${status}, ${grouped(seconds, 1)} s` : status,
    ...(bound !== null && { Bound: grouped(bound, 2) }),
    ...(bound !== null && profit && { Gap: `${grouped((100 * (bound - profit)) / Math.abs(profit), 2)}%` }),
    Passengers: served("passengers"),
    Parcels: served("parcels"),
    Vehicles: served("vehicles"),
  };
  return (
    <section class="summary">
      <h2>{instance?.name ?? "…"}</h2>
      <dl>
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd data-fact={name}>{value}</dd>
          </div>
        ))}
      </dl>
      {outcome?.missing && <Message isError>{whyPartial(outcome)}</Message>}
      {instance && interruptedAt !== undefined && (
        <Message>{`Stopped at ${clockTime(instance, interruptedAt)}. What was booked later counts as refused, and there is no plan with hindsight.`}</Message>
      )}
      {outcome?.reason && <Message>{`Not proved: ${outcome.reason}`}</Message>}
    </section>
  );
}
