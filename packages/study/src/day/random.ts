import seedrandom from "seedrandom";

/** Uniform on [0, 1). */
export type Random = () => number;

export const stream = (...name: readonly (string | number)[]): Random => seedrandom(["study", ...name].join("/"));

export const pick = <Item>(items: readonly Item[], random: Random): Item => items[Math.floor(random() * items.length)];
