type Range = readonly [least: number, most: number];

// Outside these, a meter was left running, a position is wrong, or the ride went round in a circle.
export const SPEEDS: Range = [2, 150];
export const MINUTES: Range = [1, 360];
export const DETOURS: Range = [0.5, 4];

export const isIn = (value: number, [least, most]: Range): boolean => value >= least && value <= most;
export const rounded = (value: number, scale: number): number => Math.round(value * scale) / scale;
