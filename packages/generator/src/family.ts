import { lambdaLabel } from "./generate.js";
import type { GenerateOptions, Recipe } from "./options.js";
import { below, stream } from "./random.js";

export interface FamilySize {
  readonly passengers: number;
  readonly parcels: number;
  /** In place of the family's fleet rule. */
  readonly vehicles?: Recipe["vehicles"];
}

/** Sizes × λ × replicates, under one recipe. */
export interface Family extends Recipe {
  readonly name: string;
  readonly sizes: readonly FamilySize[];
  readonly lambdas: readonly number[];
  readonly replicates: number;
}

export interface FamilyMember extends GenerateOptions {
  readonly name: string;
}

/**
 * The options to `generate` each member with. A member's seed depends on its own size and index alone, so a
 * family can grow without changing its files, and the λ classes share their points.
 */
export function familyMembers(family: Family, seed: number): FamilyMember[] {
  const { name: _, sizes, lambdas, replicates, ...recipe } = family;
  return sizes.flatMap(({ passengers, parcels, vehicles = recipe.vehicles }) =>
    lambdas.flatMap((lambda) =>
      Array.from({ length: replicates }, (_, replicate) => ({
        ...recipe,
        name: `sarp-${passengers}-${parcels}-${lambdaLabel(lambda)}-${replicate + 1}`,
        passengers,
        parcels,
        vehicles,
        lambda,
        seed: below(stream(seed, "member", passengers, parcels, replicate + 1), 2 ** 32),
      })),
    ),
  );
}
