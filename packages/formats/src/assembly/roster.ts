import type { TimeWindow } from "@sarp/model";
import type { Entry } from "../records/entry.js";

interface Rostered {
  readonly id: string;
  readonly entry: Entry;
  window: TimeWindow;
  readonly maxDuration: number;
}

/** The vehicles' shifts, several of which may be one car's. */
export class Roster {
  /** Positions in `all`, by a shift's own id and by that of its car. */
  private readonly byId = new Map<string, number[]>();

  constructor(readonly all: readonly Rostered[]) {
    const inTime = [...all.keys()].sort((a, b) => all[a].window.earliest - all[b].window.earliest);
    for (const position of inTime) {
      const { id, entry, window } = all[position];
      this.byId.set(id, [position]);
      if (entry.shiftOf === undefined) continue;
      const earlier = this.byId.get(entry.shiftOf) ?? [];
      const last = all[earlier[earlier.length - 1]];
      // A shift that names no end must not run into the same car's next.
      if (last && last.window.latest > window.earliest) last.window = { ...last.window, latest: window.earliest };
      earlier.push(position);
      this.byId.set(entry.shiftOf, earlier);
    }
  }

  /** The vehicle with this id. Of a car with several shifts, it is the first that is not over when `window` opens. */
  find(id: string, window: TimeWindow): number | undefined {
    const positions = this.byId.get(id) ?? [];
    return positions.find((position) => this.all[position].window.latest > window.earliest) ?? positions.at(-1);
  }
}
