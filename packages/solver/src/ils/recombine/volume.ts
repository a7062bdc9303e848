/** Each vehicle picks, by itself, the route that earns most above its requests' prices. */
export interface Picker {
  /** Picks, and returns the sum of the prices and of what the picks earn above them. No plan earns more. */
  pickAt(prices: Float64Array): number;
  /** Adds `weight` for each time that the last picks serve a request. */
  addServed(served: Float64Array, weight: number): void;
}

/** In legs: how far below the profit to beat a target lies, so that the bound can reach that profit. */
export const UNDERSHOOT = 0.02;
/** The share of the latest picks in the running average. */
const FRESHNESS = 0.08;
const FIRST_STRIDE = 0.2;

/** Finds prices at which the picks serve each request about once: the volume algorithm (Barahona and Anbil 2000). */
export class Volume {
  private readonly served: Float64Array;

  constructor(
    private readonly isRequired: Uint8Array,
    /** Improved in place. Those of optional requests are not negative. */
    private readonly prices: Float64Array,
  ) {
    this.served = new Float64Array(prices.length).fill(1);
  }

  /** Raises the prices of what was of late served more than once, and lowers the others. Returns the bound reached. */
  descend(picker: Picker, target: number, steps: number): number {
    const { prices, served, isRequired } = this;
    const tried = new Float64Array(prices.length);
    let [bound, stride] = [picker.pickAt(prices), FIRST_STRIDE];
    for (let step = 0; step < steps && bound > target; step++) {
      for (let request = 0; request < prices.length; request++) served[request] *= 1 - FRESHNESS;
      picker.addServed(served, FRESHNESS);
      let norm = 1e-9;
      for (let request = 0; request < prices.length; request++) {
        const excess = served[request] - 1;
        if (excess > 0 || isRequired[request] || prices[request] > 0) norm += excess * excess;
      }
      for (let request = 0; request < prices.length; request++) {
        const price = prices[request] + (stride * (bound - target) * (served[request] - 1)) / norm;
        tried[request] = price > 0 || isRequired[request] ? price : 0;
      }
      const reached = picker.pickAt(tried);
      stride = reached < bound ? Math.min(2, 1.15 * stride) : 0.93 * stride;
      if (reached >= bound) continue;
      bound = reached;
      prices.set(tried);
    }
    return bound;
  }
}
