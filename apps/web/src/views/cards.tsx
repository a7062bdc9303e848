import { itemise } from "@sarp/model";
import { drawConvergence } from "@sarp/plot";
import { FIGURE_LABELS, figuresOf } from "@sarp/solver";
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import type { Solving } from "../use-solver.js";
import { Picture } from "./picture.js";
import { amount } from "./summary.js";

function Table({
  title,
  header,
  rows,
}: {
  readonly title: string;
  readonly header?: readonly string[];
  readonly rows: readonly (readonly string[])[];
}): VNode {
  return (
    <section class="card">
      <h2>{title}</h2>
      <table>
        {header && (
          <thead>
            <tr>
              <td />
              {header.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(([name, ...cells]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={header?.[column] ?? name}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Cards({ solving }: { readonly solving: Solving }): VNode {
  const { result, baseline, history } = solving;
  const shared = result && figuresOf(result);
  const convergence = useCallback((width: number) => drawConvergence(history, { width, height: 200 }), [history]);
  const comparison = FIGURE_LABELS.map(({ key, label, digits }) => {
    const change = baseline && shared ? amount(shared[key] - baseline[key], digits).replace(/^(?=\d)/, "+") : "";
    return [
      label,
      baseline ? amount(baseline[key], digits) : baseline === null ? "no plan" : "…",
      amount(shared?.[key] ?? 0, digits),
      change,
    ];
  });
  return (
    <div class="cards">
      {result?.breakdown && shared && (
        <Table
          title="Where the profit comes from"
          rows={[...itemise(result.breakdown), { label: "Profit", amount: shared.profit }].map((item) => [
            item.label,
            amount(item.amount),
          ])}
        />
      )}
      {shared && history.length > 0 && (
        <Table title="What parcels add" header={["Passengers only", "Shared", "Change"]} rows={comparison} />
      )}
      {history.some(({ profit }) => profit !== null) && (
        <section class="card">
          <h2>Progress</h2>
          <Picture draw={convergence} />
        </section>
      )}
    </div>
  );
}
