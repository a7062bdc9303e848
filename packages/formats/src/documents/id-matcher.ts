import { someOf } from "../basics/remarks.js";

const GONE_SHOWN = 5;

/** Finds in one of an instance's lists the items that a plan names. */
export class IdMatcher {
  found = 0;
  readonly gone = new Set<string>();
  private readonly positions: ReadonlyMap<string, number> | undefined;

  /** `named` are the plan's ids for this list. */
  constructor(
    private readonly noun: string,
    items: readonly { readonly id: string }[],
    named: readonly unknown[],
  ) {
    // The md format drops ids, and numbers its rows from 0. A plan with names of its own fits that only by position.
    const isNumbered = items.length > 0 && items.every(({ id }, position) => id === String(position));
    const hasLostIds = isNumbered && !named.some((id) => /^\d+$/.test(String(id)));
    this.positions = hasLostIds ? undefined : new Map(items.map(({ id }, position) => [id, position]));
  }

  /** Undefined if it is gone. */
  find(id: unknown, position: number): number | undefined {
    if (!this.positions || (typeof id !== "string" && typeof id !== "number")) return position;
    const own = this.positions.get(String(id));
    if (own === undefined) this.gone.add(String(id));
    else this.found++;
    return own;
  }

  note(): string | undefined {
    const { noun, gone } = this;
    const ids = someOf(
      [...gone].map((id) => `"${id}"`),
      GONE_SHOWN,
    );
    if (gone.size === 0) return undefined;
    return `${gone.size === 1 ? `${noun} ${ids} is` : `${noun}s ${ids} are`} in this plan, but no longer in the instance`;
  }
}
