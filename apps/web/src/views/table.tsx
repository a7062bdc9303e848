import { grouped } from "@sarp/plot";
import type { VNode } from "preact";
import type { Figure } from "../workers/messages.js";

interface Props {
  readonly header?: readonly string[];
  /** The first cell names its row. */
  readonly rows: readonly (readonly (string | VNode)[])[];
  /** The position of the row that is marked. */
  readonly current?: number;
}

export const cellsOf = ({ label, digits, values }: Figure): string[] => [
  label,
  ...values.map((value) => (value === null ? "–" : grouped(value, digits))),
];

export function Table({ header, rows, current }: Props): VNode {
  return (
    <div class="scrolls">
      <table>
        {header && (
          <thead>
            <tr>
              {header.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(([name, ...cells], row) => (
            <tr key={row} aria-current={row === current || undefined}>
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
