import type { Kind } from "../columns/fields.js";
import type { TableFault } from "../columns/table.js";
import type { Row } from "../sheets/sheet.js";
import { isPlaceholder, LAST_NUMBERED_DAY } from "../values/calendar.js";
import { badRowAt, type Entry, faultAt, ofKind } from "./entry.js";

/** Once one day is taken, or all are folded, nothing else would show that a ride has lost its date. */
export function checkDates(entries: readonly Entry[], hasSeveralDays: boolean, faults: TableFault[]): void {
  const rides = ofKind(entries, "passenger");
  const hasDays = rides.some(({ day }) => day !== undefined);
  const hasRealDates = rides.some(({ day = 0 }) => day > LAST_NUMBERED_DAY);
  for (const ride of hasDays ? rides : []) {
    const [field] = Object.keys(ride.times) as (keyof Entry["times"])[];
    const refuse = (text: string): number =>
      faults.push(badRowAt(ride, ride.table?.has("date") ? "date" : field, text, "time"));
    if (!field) continue;
    if (ride.day === undefined && hasSeveralDays) refuse("has no date, and the other rows are on several days");
    else if (hasRealDates && isPlaceholder(ride.day ?? 1))
      refuse("is dated 1970-01-01 or before, which stands for a time that is not known");
  }
}

/** An id belongs to the first good row that has it. */
export function checkIds(entries: readonly Entry[], bad: ReadonlySet<Row | undefined>, faults: TableFault[]): void {
  const owners: Record<Kind, Map<string, Entry>> = { passenger: new Map(), parcel: new Map(), vehicle: new Map() };
  for (const entry of entries) {
    const { kind, id, row, table } = entry;
    if (id === undefined) continue;
    const owner = owners[kind].get(id);
    if (!owner && !bad.has(row)) owners[kind].set(id, entry);
    if (!owner) continue;
    const { source, place } = faultAt(owner, undefined, "");
    const file = source === table?.sheet.source ? "" : `${source}, `;
    faults.push(badRowAt(entry, "id", `the ${kind} id "${id}" is also in ${file}${place}`, "repeated-id"));
  }
}
