/** Fewer required requests absent beats any profit. The profit leaves out their revenue. */
export interface Score {
  readonly absent: number;
  readonly profit: number;
}

// Relative. Smaller gains are rounding errors, which must not keep a stalled search alive.
const LEAST_GAIN = 1e-10;

export function isBetter(score: Score, than: Score): boolean {
  if (score.absent !== than.absent) return score.absent < than.absent;
  return score.profit - than.profit > LEAST_GAIN * Math.abs(than.profit);
}
