import { scramble } from "../../random.js";
import type { Solution } from "../state/solution.js";

/** Remembers the ruined states that were rebuilt into the very plan they came from. A newer entry may evict an older. */
export class Memory {
  private readonly keys: Int32Array;
  private key = 0;

  constructor(private readonly solution: Solution) {
    this.keys = new Int32Array(2 ** Math.min(16, 36 - Math.clz32(solution.problem.nodes) + 1));
  }

  forget(): void {
    this.keys.fill(0);
  }

  /** Whether the open transaction has led nowhere before. */
  recalls(): boolean {
    const { solution } = this;
    const { touched, pending } = solution;
    let key = 0;
    for (let index = 0; index < touched.size; index++) key ^= solution.hashOf(touched.items[index]);
    for (let index = 0; index < pending.size; index++) key ^= scramble(~pending.items[index]);
    this.key = key >> 1;
    return this.keys[this.key & (this.keys.length - 1)] === this.key;
  }

  /** Notes the state that `recalls` was last asked about. */
  remember(): void {
    this.keys[this.key & (this.keys.length - 1)] = this.key;
  }
}
