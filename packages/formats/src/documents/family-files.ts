import { InputError, type Instance } from "@sarp/model";
import { type FamilySpec, type Manifest, writeManifest } from "./family.js";
import { type InstanceFormat, plainestFormat, writeInstance } from "./instance.js";

export const MANIFEST = "manifest.json";

export interface FamilyFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A family, and the generator's part in making it. */
export interface FamilyMaking<Member> {
  readonly spec: FamilySpec;
  readonly seed: number;
  readonly recipeVersion: number;
  readonly members: readonly Member[];
  make(member: Member): Instance;
  /** For each member the plainest that loses nothing, when absent. */
  readonly format?: InstanceFormat;
  /** Told what the format cannot hold, once for each distinct list. It may throw to stop. */
  onLosses?(losses: readonly string[]): void;
  /** Names the spec in errors. */
  readonly source?: string;
}

/** The files of a family's folder, with the manifest last. */
export async function makeFamilyFiles<Member extends { readonly name: string; readonly seed: number }>(
  making: FamilyMaking<Member>,
): Promise<FamilyFile[]> {
  const { spec, seed, recipeVersion, members } = making;
  assertDistinct(members, making.source);
  const encoder = new TextEncoder();
  const files: FamilyFile[] = [];
  const listed: Manifest["files"][number][] = [];
  const told = new Set([""]);
  for (const member of members) {
    const instance = making.make(member);
    const format = making.format ?? plainestFormat(instance);
    const { text, losses } = writeInstance(instance, format);
    if (!told.has(losses.join())) making.onLosses?.(losses);
    told.add(losses.join());
    const [name, bytes] = [`${member.name}.${format === "md" ? "txt" : "json"}`, encoder.encode(text)];
    files.push({ name, bytes });
    listed.push({ file: name, seed: member.seed, sha256: await sha256(bytes) });
  }
  const manifest = writeManifest({ recipeVersion, seed, spec, files: listed });
  return [...files, { name: MANIFEST, bytes: encoder.encode(manifest) }];
}

function assertDistinct(members: readonly { readonly name: string }[], source?: string): void {
  const names = new Set<string>();
  for (const { name } of members) {
    if (names.has(name)) throw new InputError(`two members would be named ${name}; list each size and λ once`, source);
    names.add(name);
  }
}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
