import type { Family, FamilySize } from "./family.js";

export type FamilyName = "md" | "md-medium" | "md-large" | "day" | "city" | "md-online";

const PAPER_LAMBDAS = [2, 5, Infinity];

const sizes = (...rows: readonly (readonly [passengers: number, parcels: number, vehicles?: number])[]): FamilySize[] =>
  rows.map(([passengers, parcels, vehicles]) =>
    vehicles ? { passengers, parcels, vehicles } : { passengers, parcels },
  );

const md: Family = {
  name: "md",
  sizes: sizes([7, 5], [7, 6], [7, 7], [8, 5], [8, 6], [8, 7], [9, 5], [9, 6]),
  lambdas: PAPER_LAMBDAS,
  replicates: 4,
};

export const FAMILIES: Readonly<Record<FamilyName, Family>> = {
  md,
  "md-medium": {
    name: "md-medium",
    sizes: sizes([10, 10], [10, 15], [15, 5], [15, 10], [15, 15], [20, 5], [20, 10]),
    lambdas: PAPER_LAMBDAS,
    replicates: 2,
  },
  "md-large": {
    name: "md-large",
    sizes: sizes([30, 25], [60, 50], [60, 60]),
    lambdas: PAPER_LAMBDAS,
    replicates: 2,
  },
  day: {
    name: "day",
    sizes: sizes([8, 4, 4], [12, 6, 5], [50, 25, 12], [100, 50, 20]),
    lambdas: PAPER_LAMBDAS,
    replicates: 2,
    square: 25,
    day: { earliest: 540, latest: 1140 },
    parcelWindow: 60,
    rules: { maxDuration: 600 },
  },
  city: {
    name: "city",
    sizes: sizes([300, 150, 80], [1000, 500, 230], [5000, 2500, 1300]),
    lambdas: [Infinity],
    replicates: 1,
  },
  "md-online": { ...md, name: "md-online", bookings: { notice: [15, 60], parcelNotice: 0 } },
};
