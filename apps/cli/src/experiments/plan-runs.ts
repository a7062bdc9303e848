import { basename } from "node:path";
import { InputError } from "@sarp/model";
import { FILE_FLAGS, type InstanceFlags } from "../flags/instance.js";
import { isPolicyModule } from "../flags/replay.js";
import type { LimitFlags, Method } from "../flags/search.js";
import { checksumOf, expandFolders } from "../io/read.js";
import type { RunIdentity } from "./records.js";
import { type CaseRules, instanceName, type ReferenceRow } from "./reference.js";

export interface RunFlags extends InstanceFlags, LimitFlags {
  /** Marks a campaign with replays, in which every request is optional for every method. */
  readonly replay?: boolean;
  readonly every?: number;
  readonly policyIterations?: number;
}

export interface Job {
  readonly path: string;
  readonly flags: RunFlags;
  readonly identity: RunIdentity;
  /** Makes it a replay. Without one, the identity's method plans the day. */
  readonly policy?: string;
}

export interface Campaign {
  readonly paths: readonly string[];
  readonly reference: readonly ReferenceRow[] | undefined;
  readonly flags: RunFlags;
  readonly methods: readonly Method[];
  readonly policies: readonly string[];
  readonly firstSeed: number;
  /** For each instance and method. */
  readonly runs: number;
}

const MOST_RUNS = 1_000_000;

/** Every run, in an order that depends only on names, so that all shards agree on it. */
export function planRuns({ paths, reference, flags, methods, policies, firstSeed, runs }: Campaign): Job[] {
  if (flags.badRows) throw new InputError("--bad-rows is for one file at a time; use it with sarp describe");
  const options: Record<string, unknown> = { ...flags };
  for (const flag of FILE_FLAGS) if (flags[flag]) options[flag] = checksumOf(flags[flag]);
  const files = [...new Set(expandFolders(paths))].sort((a, b) => instanceName(a).localeCompare(instanceName(b), "en"));
  const cases = files.flatMap((path) => {
    const instance = instanceName(path);
    const rows = reference?.filter((row) => row.instance === instance) ?? [];
    // With a reference, a folder stands only for the files that it lists.
    const given: CaseRules[] =
      rows.length > 0 || (reference && !paths.includes(path)) ? rows.map(({ rules }) => rules) : [{}];
    const checksum = given.length > 0 ? checksumIfReadable(path) : "";
    return given.map((all) => {
      const rules = Object.fromEntries(
        Object.entries(all).filter(([name, value]) => value !== undefined && !(name in flags)),
      );
      return { path, instance, checksum, rules };
    });
  });
  if (cases.length === 0) throw new InputError("none of the files is listed in the reference");
  const ways: { method: string; policy?: string }[] = [
    ...methods.map((method) => ({ method })),
    ...policies.map((policy) => ({ method: nameOfPolicy(policy), policy })),
  ];
  const seeds = seedsOf(firstSeed, runs, cases.length * ways.length);
  return cases.flatMap(({ path, ...known }) => {
    const own = { ...flags, ...known.rules };
    return ways.flatMap(({ method, policy }) =>
      seeds.map((seed) => ({ path, flags: own, policy, identity: { ...known, options, method, seed } })),
    );
  });
}

/** A module that has been edited is another method, so its earlier runs are not taken for its own. */
const nameOfPolicy = (policy: string): string =>
  isPolicyModule(policy) ? `${basename(policy)}@${checksumOf(policy).slice(0, 6)}` : policy;

function seedsOf(first: number, runs: number, uses: number): number[] {
  if (runs * uses > MOST_RUNS) {
    throw new InputError(`--runs ${runs} makes ${runs * uses} runs in all; the limit for one command is ${MOST_RUNS}`);
  }
  if (first > Number.MAX_SAFE_INTEGER - (runs - 1)) {
    throw new InputError(`--seed ${first} leaves no room for ${runs} seeds; the last is ${Number.MAX_SAFE_INTEGER}`);
  }
  return Array.from({ length: runs }, (_, run) => first + run);
}

/** A file that cannot be read keeps its place among the runs, and is reported when its turn comes. */
function checksumIfReadable(path: string): string {
  try {
    return checksumOf(path);
  } catch (error) {
    if (error instanceof InputError) return "";
    throw error;
  }
}
