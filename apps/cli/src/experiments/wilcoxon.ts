import { errorFunction } from "simple-statistics";

const MOST_PAIRS_EXACT = 200;

/** The two-sided p-value of Wilcoxon's signed-rank test. Zeros are dropped, and ties share their ranks. */
export function signedRankP(differences: readonly number[]): number {
  const signed = differences.filter((difference) => difference !== 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  const sizes = signed.map(Math.abs);
  // Doubled, so that shared ranks stay whole.
  const ranks = sizes.map((size) => sizes.indexOf(size) + sizes.lastIndexOf(size) + 2);
  const total = ranks.reduce((sum, rank) => sum + rank, 0);
  const positive = ranks.reduce((sum, rank, index) => sum + (signed[index] > 0 ? rank : 0), 0);
  const smaller = Math.min(positive, total - positive);
  if (ranks.length > MOST_PAIRS_EXACT) {
    const deviation = Math.sqrt(ranks.reduce((sum, rank) => sum + rank * rank, 0)) / 2;
    return 1 - errorFunction((total / 2 - smaller) / deviation / Math.SQRT2);
  }
  // The chance of each sum up to the one seen, if every sign were a coin toss.
  const chances = new Float64Array(smaller + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let sum = smaller; sum >= 0; sum--)
      chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
  }
  return Math.min(1, 2 * chances.reduce((sum, chance) => sum + chance, 0));
}
