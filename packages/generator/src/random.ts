import seedrandom from "seedrandom";

/** Uniform on [0, 1). */
export type Random = () => number;

/** Each part of the recipe draws from its own stream, so that changing one setting leaves the other parts alone. */
export function stream(...name: readonly (string | number)[]): Random {
  return seedrandom(name.join("/"));
}

/** A whole number from 0 to `count` − 1. */
export const below = (random: Random, count: number): number => Math.floor(random() * count);

/** Bell-shaped, with mean 0 and deviation 1. A sum of uniform draws gives the same bits on every engine; `Math.log` need not. */
export function bell(random: Random): number {
  return (random() + random() + random() + random() - 2) * Math.sqrt(3);
}
