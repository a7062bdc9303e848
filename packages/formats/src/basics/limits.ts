import { InputError } from "@sarp/model";

/** What the readers accept. A large city's day has a few tens of thousands of requests. */
export const LIMITS: Readonly<Record<"bytes" | "requests" | "vehicles", number>> = Object.freeze({
  bytes: 256 * 2 ** 20,
  requests: 500_000,
  vehicles: 500_000,
});

/** Throws an `InputError` for a file that is too large. Call it before reading the file. */
export function assertSize(bytes: number, source?: string): void {
  if (bytes <= LIMITS.bytes) return;
  throw new InputError(
    `the file has ${Math.ceil(bytes / 2 ** 20)} MiB; the limit is ${LIMITS.bytes / 2 ** 20}`,
    source,
  );
}

export function assertCounts(counts: Record<"requests" | "vehicles", number>, source?: string, place?: string): void {
  for (const what of ["requests", "vehicles"] as const) {
    if (counts[what] <= LIMITS[what]) continue;
    throw new InputError(
      [{ place, cause: `${counts[what]} ${what} are more than the limit of ${LIMITS[what]}` }],
      source,
    );
  }
}

/** Of one table, after those of other days are left out. */
export const MOST_ROWS: number = LIMITS.requests + LIMITS.vehicles;

export function assertRowCount(rows: number, source?: string, most = MOST_ROWS): void {
  if (rows > most) throw new InputError(`the table has more than ${most} rows, which is the limit`, source);
}

/** Counts a table's rows without parsing them. */
export function assertRows(text: string, source?: string, most = MOST_ROWS): void {
  const row = /[^\s,;|"].*/g;
  let rows = 0;
  while (rows <= most && row.test(text)) rows++;
  assertRowCount(rows, source, most);
}
