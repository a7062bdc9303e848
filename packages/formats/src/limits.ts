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

/** Counts a table's rows without parsing them. */
export function assertRows(text: string, source?: string, most = LIMITS.requests + LIMITS.vehicles): void {
  const filledLine = /[^\s,;|"].*/g;
  let rows = 0;
  while (rows <= most && filledLine.test(text)) rows++;
  if (rows > most) throw new InputError(`the table has more than ${most} rows, which is the limit`, source);
}
