import type { Carriage } from "@sarp/model";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Tick } from "../panels/field.js";
import type { SearchSettings } from "../state/settings.js";
import type { DayHandle } from "../state/use-day.js";
import { CARRIAGES, STATUSES } from "../words/labels.js";
import type { Comparison } from "../workers/messages.js";
import { signed } from "./summary.js";
import { cellsOf, Table } from "./table.js";

function ComparisonTable({ policies, rows, isAskedFor }: Comparison): VNode {
  const change = (before: number | null, after: number | null, digits: number): string =>
    before === null || after === null ? "" : signed(after - before, digits);
  const [profits, ...others] = rows.map(({ label, digits, values }) => [
    ...cellsOf({ label, digits, values }),
    ...(isAskedFor ? [] : [change(values[0], values[1], digits)]),
  ]);
  const labels = policies.map(({ label }) => label);
  const noises = cellsOf({ label: "Search noise", digits: 2, values: policies.map(({ noise }) => noise) });
  if (policies.some(({ noise }) => Number(noise?.toFixed(2)) > 0))
    others.push([...noises, ...(isAskedFor ? [] : [""])]);
  if (!isAskedFor) return <Table header={["", ...labels, "Change"]} rows={[profits, ...others]} />;
  const [alone, ...shared] = rows[0].values;
  const gains = ["Added by parcels", "", ...shared.map((profit) => change(alone, profit, 2))];
  const statuses = ["Status", ...policies.map(({ status }) => STATUSES[status])];
  return <Table header={["", ...labels]} rows={[profits, gains, ...others, statuses]} />;
}

export function ComparisonCard({ day, search }: { readonly day: DayHandle; readonly search: SearchSettings }): VNode {
  const { comparison, work } = day;
  const [rules, setRules] = useState(Object.keys(CARRIAGES));
  const isComparing = work === "comparing";
  const isExpected = day.search && !day.policy && typeof day.outcome?.profit === "number";
  const shared = comparison?.isAskedFor ? undefined : comparison?.rows[0].values[1];
  const isAbovePlan = (shared ?? -Infinity) > (day.outcome?.profit ?? Infinity) + 0.005;
  return (
    <section class="card comparison">
      <h2>What parcels add</h2>
      {comparison ? (
        <ComparisonTable {...comparison} />
      ) : (
        isExpected && <small>Planning the day with and without parcels…</small>
      )}
      {comparison?.notes.map((note) => (
        <small key={note}>{note}</small>
      ))}
      {isAbovePlan && <small>The comparison searched on, and found a plan that earns more than the one shown.</small>}
      {comparison?.isCutShort && <small>This was stopped early, so some columns had little or no search.</small>}
      {comparison?.policies.some(({ label }) => label === "Same routes") && (
        <small>“Same routes” adds parcels while each ride stays on its vehicle of “Passengers only”.</small>
      )}
      <details open={comparison?.isAskedFor}>
        <summary>The rules to compare</summary>
        <div class="stack">
          {Object.entries(CARRIAGES).map(([name, words]) => (
            <Tick
              key={name}
              label={words}
              value={rules.includes(name)}
              onChange={(on) => setRules(on ? [...rules, name] : rules.filter((other) => other !== name))}
            />
          ))}
        </div>
      </details>
      <button
        type="button"
        disabled={!isComparing && (work !== undefined || rules.length === 0)}
        onClick={() => (isComparing ? day.stop() : day.compare(search, rules as Carriage[]))}
      >
        {isComparing ? "Stop comparing" : "Compare the rules for parcels"}
      </button>
      {isComparing && <small role="status">Comparing: search {day.policy}…</small>}
    </section>
  );
}
