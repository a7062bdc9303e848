import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Day } from "../state/day.js";
import { writeLink } from "../state/link.js";
import type { Inputs } from "../state/use-inputs.js";

interface Props {
  readonly inputs: Inputs;
  readonly day: Day;
  readonly isGenerated: boolean;
}

/** What the receiver will miss, if the link can neither repeat the search nor hold its plan. */
function lossOf({ search, outcome }: Day): string | false {
  if (!search || typeof outcome?.profit !== "number" || outcome.isRepeatable || outcome.code) return false;
  const why = outcome.replayed
    ? "The replay was stopped and a link cannot hold its times, so the receiver's runs to the end."
    : "The search went by the clock and its plan is too long for a link, so the receiver's may differ.";
  return `${why} Send the plan's JSON.`;
}

export function CopyLink({ inputs: { files, settings, search }, day, isGenerated }: Props): VNode {
  const { outcome } = day;
  const [copied, setCopied] = useState<{ address: string; says: string } | undefined>(undefined);
  useEffect(() => setCopied(undefined), [files, settings, outcome?.served]);
  const copy = async (): Promise<void> => {
    const plan = outcome?.isRepeatable ? undefined : outcome?.code;
    // A plan's file is needed only while it is the plan shown, and the link cannot hold it.
    const needed = files.filter(({ role }) => role !== "family" && (role !== "plan" || !(plan || day.search)));
    const link = writeLink({ settings, search: day.search ?? search, files: needed, plan }, isGenerated);
    const address = location.href.replace(/[?#].*/, "") + link;
    const isCopied = await navigator.clipboard?.writeText(address).then(
      () => true,
      () => false,
    );
    const says = [
      isCopied ? "Copied." : "Copy this link.",
      needed.length > 0 &&
        `It holds the settings but not your files, so send those too: ${needed.map(({ name }) => name).join(", ")}.`,
      lossOf(day),
    ];
    setCopied({ address, says: says.filter(Boolean).join(" ") });
  };
  return (
    <>
      <button type="button" disabled={!day.bare || day.work === "solving" || day.isExample} onClick={copy}>
        Copy link
      </button>
      {copied && (
        <label class="field copied">
          <small role="status">{copied.says}</small>
          <input type="text" readOnly value={copied.address} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}
