import type { VNode } from "preact";

interface Props {
  readonly header?: readonly string[];
  /** The first cell names its row. */
  readonly rows: readonly (readonly string[])[];
}

export function Table({ header, rows }: Props): VNode {
  return (
    <div class="scrolls">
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
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
