// JavaScript engines differ in the last digit of Math.sin and its kin, and one digit can turn a search another way.
// These use only arithmetic and square roots, which are the same everywhere.

/** For angles from −270 to 270. */
export function sinDegrees(degrees: number): number {
  const acute = degrees > 90 ? 180 - degrees : degrees < -90 ? -180 - degrees : degrees;
  const x = acute * (Math.PI / 180);
  const s = x * x;
  const rest =
    1 / 6227020800 -
    s * (1 / 1307674368e3 - s * (1 / 355687428096e3 - s * (1 / 121645100408832e3 - s / 5109094217170944e4)));
  return x * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * (1 / 39916800 - s * rest))))));
}

/** For angles from −360 to 360. */
export function cosDegrees(degrees: number): number {
  return sinDegrees(90 - Math.abs(degrees));
}

/** In radians, for `x` from 0 to 1. The angle is halved until a short series is exact. */
export function arcsine(x: number): number {
  const s = x * x;
  if (x > 0.02) return 2 * arcsine(x / Math.sqrt(2 + 2 * Math.sqrt(Math.max(0, 1 - s))));
  return x * (1 + s * (1 / 6 + s * (3 / 40 + s * (5 / 112 + s * (35 / 1152)))));
}
