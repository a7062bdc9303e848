import { InputError } from "@sarp/model";
import { expandFolders, readInput, sha256 } from "../files.js";
import type { InstanceFlags } from "../instance-flags.js";
import type { LimitFlags, Method } from "../search-flags.js";
import type { RunIdentity } from "./records.js";
import { type CaseRules, instanceName, type ReferenceRow } from "./reference.js";

export type RunFlags = InstanceFlags & LimitFlags;

export interface Job {
  readonly path: string;
  readonly flags: RunFlags;
  readonly identity: RunIdentity & { readonly method: Method };
}

export interface Campaign {
  readonly paths: readonly string[];
  readonly reference: readonly ReferenceRow[] | undefined;
  readonly flags: RunFlags;
  readonly methods: readonly Method[];
  readonly seeds: readonly number[];
}

const FILE_FLAGS = ["matrix", "rules", "parcels", "fleet"] as const;

/** Every run, in an order that depends only on names, so that all shards agree on it. */
export function planRuns({ paths, reference, flags, methods, seeds }: Campaign): Job[] {
  const options: Record<string, unknown> = { ...flags };
  for (const flag of FILE_FLAGS) if (flags[flag]) options[flag] = sha256(readInput(flags[flag]).content);
  const files = [...new Set(expandFolders(paths))].sort((a, b) => instanceName(a).localeCompare(instanceName(b), "en"));
  const jobs = files.flatMap((path) => {
    const instance = instanceName(path);
    const rows = reference?.filter((row) => row.instance === instance) ?? [];
    // With a reference, a folder stands only for the files that it lists.
    const cases: CaseRules[] =
      rows.length > 0 || (reference && !paths.includes(path)) ? rows.map(({ rules }) => rules) : [{}];
    const checksum = cases.length > 0 ? checksumOf(path) : "";
    return cases.flatMap((all) => {
      const rules = Object.fromEntries(
        Object.entries(all).filter(([name, value]) => value !== undefined && !(name in flags)),
      );
      return methods.flatMap((method) =>
        seeds.map((seed) => ({
          path,
          flags: { ...flags, ...rules },
          identity: { instance, checksum, rules, options, method, seed },
        })),
      );
    });
  });
  if (jobs.length === 0) throw new InputError("none of the files is listed in the reference");
  return jobs;
}

/** A file that cannot be read keeps its place among the runs, and is reported when its turn comes. */
function checksumOf(path: string): string {
  try {
    return sha256(readInput(path).content);
  } catch (error) {
    if (error instanceof InputError) return "";
    throw error;
  }
}
