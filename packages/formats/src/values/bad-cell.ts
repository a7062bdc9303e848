import type { BadRowCause, Need } from "../basics/report.js";

/** A cell that cannot be read; the message is the cause. No `Error`, as a stack for each of a million would be slow. */
export class BadCell {
  constructor(
    readonly message = "",
    /** Where its column does not tell. */
    readonly cause?: BadRowCause,
  ) {}
}

/** A cell that can be read in two ways. That makes no row bad: an option settles it. */
export class OpenQuestion extends BadCell {
  constructor(
    message: string,
    readonly need: Need,
  ) {
    super(message);
  }
}

/** Undefined for a cell that cannot be read. An open question is still thrown. */
export function unlessBad<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadCell && !(error instanceof OpenQuestion)) return undefined;
    throw error;
  }
}
