import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { writeLink } from "../state/link.js";
import type { DayHandle } from "../state/use-day.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { METHODS } from "../words/labels.js";
import { controlsFor } from "./field.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly day: DayHandle;
  readonly isGenerated: boolean;
}

export function SolveBar({ inputs, day, isGenerated }: Props): VNode {
  const { files, settings, search } = inputs;
  const { outcome, work } = day;
  const { field } = controlsFor(search, inputs.changeSearch);
  const [copied, setCopied] = useState<{ address: string; says: string } | undefined>(undefined);
  useEffect(() => setCopied(undefined), [files, settings, outcome]);
  const isSearching = work === "solving" || work === "comparing";
  const submit = (event: Event): void => {
    event.preventDefault();
    if (isSearching) day.stop();
    else day.solve(search);
  };
  const copyLink = async (): Promise<void> => {
    const plan = outcome?.isRepeatable ? undefined : outcome?.code;
    // A plan's file is needed only while it is the plan shown, and too long for the link.
    const needed = files.filter(({ role }) => role !== "family" && (role !== "plan" || !(plan || day.search)));
    const link = writeLink({ settings, search: day.search ?? search, files: needed, plan }, isGenerated);
    const address = location.href.replace(/[?#].*/, "") + link;
    const isCopied = await navigator.clipboard?.writeText(address).then(
      () => true,
      () => false,
    );
    const says = [
      isCopied ? "Copied." : "Copy this link.",
      needed.length > 0 && "It holds the settings but not your files, so send those too.",
      day.search &&
        typeof outcome?.profit === "number" &&
        !outcome.isRepeatable &&
        !plan &&
        "The search went by the clock and its plan is too long for a link, so the receiver's may differ. Send the plan's JSON.",
    ];
    setCopied({ address, says: says.filter(Boolean).join(" ") });
  };
  return (
    <form class="card solve" onSubmit={submit}>
      <button type="submit" class="primary" disabled={!day.bare || work === "studying"} formNoValidate={isSearching}>
        {isSearching ? "Stop" : "Solve"}
      </button>
      {field("method", { choices: METHODS, isWide: true })}
      {field("timeLimit", { hint: "auto" })}
      <details>
        <summary>More</summary>
        <div class="fields">
          {field("iterations", { hint: "auto" })}
          {field("searchSeed", { hint: 1 })}
          {field("threads", { hint: 1 })}
        </div>
      </details>
      <button type="button" disabled={!day.bare || work === "solving" || day.isExample} onClick={copyLink}>
        Copy link
      </button>
      {copied && (
        <label class="field copied">
          <small role="status">{copied.says}</small>
          <input type="text" readOnly value={copied.address} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </form>
  );
}
