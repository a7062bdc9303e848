import type { TablePreview } from "@sarp/formats";
import type { VNode } from "preact";
import { columnsOf } from "../state/settings.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { FIELD_WORDS } from "../words/labels.js";
import type { Preview } from "../workers/messages.js";
import { Options } from "./field.js";

type Column = TablePreview["columns"][number];

const ROWS_SHOWN = 4;
const CHOICES = { "": "not used", ...FIELD_WORDS };
const KINDS = { passenger: "rides", parcel: "parcels", vehicle: "vehicles" };

/** A header names a column in any table. Where it cannot, the number does. */
function nameOf({ header, number }: Column, columns: readonly Column[]): string {
  const isOwn = /\p{L}/u.test(header) && columns.filter((other) => other.header === header).length === 1;
  return isOwn ? header : String(number);
}

interface Props {
  readonly preview: Preview;
  readonly inputs: InputsHandle;
  /** Columns' numbers count only for the first table. */
  readonly isFirst: boolean;
}

/** A table's first rows, under what each column is taken for. */
export function PreviewTable({ preview, inputs, isFirst }: Props): VNode {
  const { file, title, kind, columns, rows } = preview;
  const chosen = columnsOf(inputs.settings);
  const hasName = (column: Column): boolean => isFirst || nameOf(column, columns) !== String(column.number);
  // Until a table has enough columns to be read, only the user's choices tell what they are.
  const fieldOf = (column: Column): string =>
    column.field ??
    Object.keys(chosen).find((field) => hasName(column) && chosen[field] === nameOf(column, columns)) ??
    "";
  const choose = (column: Column, field: string): void => {
    const name = nameOf(column, columns);
    const others = Object.entries(chosen).filter(
      ([, other]) => other !== name && !(isFirst && other === String(column.number)),
    );
    const change = field === "" ? [fieldOf(column), ""] : [field, name];
    inputs.change({ columns: JSON.stringify(Object.fromEntries([...others, change])) });
  };
  return (
    <div>
      <small>
        {[file, title].filter(Boolean).join(", sheet ")}
        {kind && `, read as ${KINDS[kind]}`}
      </small>
      <div class="preview">
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.number} scope="col" class={fieldOf(column) ? "used" : undefined}>
                  <label>
                    <span>{column.header || `Column ${column.number}`}</span>
                    <select
                      disabled={!hasName(column)}
                      title={hasName(column) ? undefined : "Give this column a header, or open its file first."}
                      value={fieldOf(column)}
                      onChange={({ currentTarget }) => choose(column, currentTarget.value)}
                    >
                      <Options choices={CHOICES} value={fieldOf(column)} />
                    </select>
                  </label>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map((cells, row) => (
              <tr key={row}>
                {columns.map((column) => (
                  <td key={column.number} class={fieldOf(column) ? "used" : undefined}>
                    {cells[column.number - 1]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
