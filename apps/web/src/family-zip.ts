import { type FamilySpec, writeInstance, writeManifest } from "@sarp/formats";
import { familyMembers, generate, RECIPE_VERSION } from "@sarp/generator";
import { strToU8, zipSync } from "fflate";

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new Uint8Array(bytes)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The same files and manifest as `sarp family` writes. */
export async function zipFamily(spec: FamilySpec, seed: number): Promise<Uint8Array> {
  const contents: Record<string, Uint8Array> = {};
  const files: { file: string; seed: number; sha256: string }[] = [];
  for (const member of familyMembers(spec, seed)) {
    const instance = generate(member);
    const md = writeInstance(instance, "md");
    const [extension, text] =
      md.losses.length === 0 ? ["txt", md.text] : ["json", writeInstance(instance, "json").text];
    const file = `${member.name}.${extension}`;
    contents[file] = strToU8(text);
    files.push({ file, seed: member.seed, sha256: await sha256(contents[file]) });
  }
  return zipSync({
    ...contents,
    "manifest.json": strToU8(writeManifest({ recipeVersion: RECIPE_VERSION, seed, spec, files })),
  });
}
