/** Whether a gain is only the rounding in legs that cost `cost`, as when two vehicles of one depot swap their routes. */
export const isIdle = (gain: number, cost: number): boolean => Math.abs(gain) <= 1e-12 * cost;
