import { clockTime } from "@sarp/model";
import { counted, grouped } from "@sarp/plot";
import type { VNode } from "preact";
import type { Day } from "../state/day.js";
import { BOOKING_SETTINGS, isReplay, SEARCH_SETTINGS } from "../state/settings.js";
import type { DayHandle } from "../state/use-day.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { Progress } from "../views/progress.js";
import { METHODS, POLICIES } from "../words/labels.js";
import { Bookings } from "./bookings.js";
import { CopyLink } from "./copy-link.js";
import { controlsFor } from "./field.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly day: DayHandle;
  readonly isGenerated: boolean;
}

const MODES = { "Plan with hindsight": SEARCH_SETTINGS.method, "Replay as it happens": "replay" };

function ReplayProgress({ instance, replayProgress }: Day): VNode | null {
  if (!instance || !replayProgress) return null;
  const { now, answered, requests } = replayProgress;
  return (
    <Progress share={answered / requests}>
      {`${clockTime(instance, now)}: ${grouped(answered)} of ${counted(requests, "request")} answered. Stop ends the bookings.`}
    </Progress>
  );
}

export function SolveBar({ inputs, day, isGenerated }: Props): VNode {
  const { settings, search } = inputs;
  const { work } = day;
  const { field } = controlsFor(search, inputs.changeSearch);
  const replays = isReplay(search);
  const isSearching = work === "solving" || work === "comparing";
  // They change the day for a plan too, so they stay in sight while they are filled.
  const hasBookings = Object.keys(BOOKING_SETTINGS).some((name) => settings[name as keyof typeof settings] !== "");
  const submit = (event: Event): void => {
    event.preventDefault();
    if (isSearching) day.stop();
    else day.solve(search);
  };
  return (
    <form class="card solve" onSubmit={submit}>
      <div class="modes">
        {Object.entries(MODES).map(([words, method]) => (
          <label key={method} class="tick">
            <input
              type="radio"
              name="mode"
              checked={replays === isReplay({ method })}
              onChange={() => inputs.changeSearch({ method })}
            />
            {words}
          </label>
        ))}
      </div>
      <button type="submit" class="primary" disabled={!day.bare || work === "studying"} formNoValidate={isSearching}>
        {isSearching ? "Stop" : replays ? "Replay" : "Solve"}
      </button>
      {replays
        ? [field("policy", { choices: POLICIES, isWide: true }), field("every", { hint: 1 })]
        : [field("method", { choices: METHODS, isWide: true }), field("timeLimit", { hint: "auto" })]}
      <details>
        <summary>More</summary>
        <div class="fields">
          {field(replays ? "replayIterations" : "iterations", { hint: "auto" })}
          {field("searchSeed", { hint: 1 })}
          {!replays && field("threads", { hint: 1 })}
        </div>
      </details>
      <CopyLink inputs={inputs} day={day} isGenerated={isGenerated} />
      {(replays || hasBookings) && <Bookings inputs={inputs} instance={replays ? day.instance : undefined} />}
      {work === "solving" && <ReplayProgress {...day} />}
    </form>
  );
}
