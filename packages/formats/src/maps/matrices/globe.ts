/** Kilometres from the centre of the earth, or on a plane. */
export type Vector = readonly [x: number, y: number, z: number];

/** The chord, which is never longer than the way over the surface, and cheap enough for millions of pairs. */
export const kmBetween = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
