import { type FamilySpec, makeFamilyFiles } from "@sarp/formats";
import { familyMembers, generate, RECIPE_VERSION } from "@sarp/generator";
import { zipSync } from "fflate";

/** The most that a zip file's directory counts without extensions. */
const MOST_ZIPPED = 65_535;

/** The same files and manifest as `sarp family` writes. */
export async function zipFamily(spec: FamilySpec, seed: number): Promise<Uint8Array> {
  const members = familyMembers(spec, seed);
  if (members.length >= MOST_ZIPPED) throw new Error(`a zip holds ${MOST_ZIPPED} files at most; use sarp family`);
  const files = await makeFamilyFiles({
    spec,
    seed,
    recipeVersion: RECIPE_VERSION,
    members,
    make: (member) => generate(member),
  });
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
}
