import type { Spread } from "./findings.js";

/** Sums of the same amounts in another order differ by less. */
export const ROUNDING = 1e-6;

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const spreadOf = (values: readonly number[]): Spread => ({
  mean: mean(values),
  least: Math.min(...values),
  most: Math.max(...values),
});

/** Student's t at 97.5%, from one degree of freedom up. Beyond the list, a formula is within 1%. */
const STUDENT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365];

/** Half the width of the mean's 95% confidence interval. Null for one value. */
export function noiseOf(values: readonly number[]): number | null {
  const freedom = values.length - 1;
  if (freedom < 1) return null;
  const middle = mean(values);
  const variance = values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / freedom;
  if (variance < ROUNDING ** 2) return 0;
  return (STUDENT[freedom - 1] ?? 1.96 + 2.7 / freedom) * Math.sqrt(variance / values.length);
}
