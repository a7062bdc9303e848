import type { Fault } from "@sarp/model";
import type { LogReport, Need } from "../basics/report.js";
import { TableError } from "../basics/table-error.js";
import type { TableFault } from "../columns/table.js";
import { byCause, countBadRows, plainFault } from "./bad-rows.js";
import { adviceOnDays } from "./days/days.js";

const SHOWN_OF_A_KIND = 5;

/** The error for all that is wrong with tables. It shows the first few faults of each kind, and every way on. */
export function refusal(
  found: readonly TableFault[],
  log: LogReport,
  isDayOpen: boolean,
  source: string,
  warnings: Iterable<string>,
): TableError {
  const faults = inReadingOrder(found);
  const seen = new Map<string, number>();
  const shown: Fault[] = faults.filter(({ bad, need }) => {
    const kind = bad?.cause ?? need;
    return kind === undefined || (seen.set(kind, (seen.get(kind) ?? 0) + 1).get(kind) as number) <= SHOWN_OF_A_KIND;
  });
  const more = { cause: `and ${faults.length - shown.length} more like these` };
  if (shown.length < faults.length)
    shown.splice(shown.findLastIndex(({ place }) => place) + 1 || shown.length, 0, more);
  const needs = new Set<Need>(faults.flatMap(({ need }) => need ?? []));
  if (faults.some(({ bad }) => bad)) {
    const count = countBadRows(log.badRows);
    const isFarOff = faults.some(({ bad, need }) => bad && need === "keepFarOff");
    const isWorthSkipping = log.passengers + log.parcels > 0;
    if (isWorthSkipping) needs.add("skipBadRows");
    const advice = [
      `${isWorthSkipping ? "--skip-bad-rows leaves them out, and " : ""}--bad-rows FILE lists them all`,
      ...(isFarOff ? ["--keep-far-off takes far-off points as meant"] : []),
    ];
    shown.push(
      { cause: `${count} of ${log.rows} rows ${count === 1 ? "is" : "are"} bad: ${byCause(log.badRows)}` },
      { cause: advice.join("; ") },
    );
  }
  if (isDayOpen && log.days.length > 1) shown.push({ cause: adviceOnDays(log.days) });
  // They name their own files.
  for (const cause of warnings) shown.push({ source: "", cause });
  return new TableError(faults.map(plainFault), source, { needs: [...needs], log, shown });
}

/** Those of a whole file come last. */
function inReadingOrder(faults: readonly TableFault[]): TableFault[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const once = new Map(faults.map((fault) => [`${fault.source} ${fault.place} ${fault.cause}`, fault]));
  return [...once]
    .sort(([a, one], [b, other]) => Number(!one.place) - Number(!other.place) || compare(a, b))
    .map(([, fault]) => fault);
}
