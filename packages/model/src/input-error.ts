/** One thing wrong with the input. */
export interface Fault {
  /** Its own file, when the input has several. */
  readonly source?: string;
  /** Such as `line 3, column 5` or `passengers[2].window`; absent when the whole input is meant. */
  readonly place?: string;
  readonly cause: string;
}

const FAULTS_SHOWN = 100;

/** The input is at fault, not the program. Its message is fit to show, with one fault a line. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];
  /** The file's name, when the input came from one. */
  readonly source: string | undefined;

  constructor(faults: readonly Fault[] | string, source?: string) {
    const all: readonly Fault[] = typeof faults === "string" ? [{ cause: faults }] : faults;
    const lines = all
      .slice(0, FAULTS_SHOWN)
      .map((fault) => [fault.source ?? source, fault.place, fault.cause].filter(Boolean).join(": "));
    if (all.length > FAULTS_SHOWN) lines.push(`and ${all.length - FAULTS_SHOWN} more`);
    super(lines.join("\n"));
    this.faults = all;
    this.source = source;
  }
}

export type Requirement = readonly [place: string, holds: boolean, cause: string];

/** Throws an `InputError` that lists every requirement that does not hold, if there is one. */
export function assertAll(requirements: readonly Requirement[]): void {
  const faults = requirements.filter(([, holds]) => !holds).map(([place, , cause]) => ({ place, cause }));
  if (faults.length > 0) throw new InputError(faults);
}
