import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  type FamilySpec,
  type InstanceFormat,
  MANIFEST,
  makeFamilyFiles,
  readFamily,
  readManifest,
  writeFamily,
  writeInstance,
} from "@sarp/formats";
import {
  completeLog,
  FAMILIES,
  type FamilyMember,
  type FamilyName,
  familyMembers,
  generate,
  RECIPE_VERSION,
} from "@sarp/generator";
import { InputError, type Instance } from "@sarp/model";
import type { Command } from "commander";
import { choice, integer, withExamples } from "../flags/parsers.js";
import { faultsOfFiles, filesOf, loadFamilyLog, logBeside, logSeenFrom, withChecksums } from "../inputs/family-log.js";
import { warnOfCodePage } from "../io/code-page.js";
import { readInput, sha256 } from "../io/read.js";
import { clearStatus, EXIT, print, showStatus, warn } from "../io/terminal.js";
import { assertWritable, makeFolder, writeOutput } from "../io/write.js";
import { LOSSY_HELP, weighLosses } from "../outputs/instance.js";
import { counted } from "../text/columns.js";

interface Flags {
  readonly seed: number;
  readonly out?: string;
  readonly format?: InstanceFormat;
  readonly lossy?: boolean;
  readonly print?: boolean;
  readonly verify?: boolean;
}

export function addFamily(program: Command): void {
  const command = program
    .command("family")
    .description("write a family of instances: sizes × λ × replicates")
    .argument("<family>", `${Object.keys(FAMILIES).join(", ")}, or a spec file; with --verify, a family's folder`)
    .option("--seed <n>", "the same seed gives the same files", integer, 1)
    .option("-o, --out <folder>", "for the files and their manifest")
    .addOption(choice("--format <name>", "md, unless that would lose a rule", ["md", "json"]))
    .option("--lossy", LOSSY_HELP)
    .option("--print", "print the family as a spec to edit")
    .option("--verify", "check a folder against its manifest, and the manifest against the recipe");
  withExamples(command, "family md --seed 1 --out md", "family day --print > spec.json", "family md --verify").action(
    run,
  );
}

async function run(name: string, flags: Flags): Promise<void> {
  if (flags.verify) await verify(name);
  else if (flags.print) printSpec(name, flags.out);
  else if (flags.out === undefined) throw new InputError("give a folder with --out, or --print to see the spec");
  else await write(name, flags.out, flags);
}

function printSpec(name: string, out: string | undefined): void {
  const spec = specOf(name);
  if (out) assertWritable(out, [specFile(name)]);
  writeOutput(out, writeFamily(spec));
}

const specFile = (name: string): string | undefined => (Object.hasOwn(FAMILIES, name) ? undefined : name);

function specOf(name: string): FamilySpec {
  if (specFile(name) === undefined) return FAMILIES[name as FamilyName];
  if (!existsSync(name))
    throw new InputError(`this is neither a spec file nor one of ${Object.keys(FAMILIES).join(", ")}`, name);
  const file = readInput(name);
  const spec = readFamily(file.content, name);
  warnOfCodePage(file);
  return spec;
}

function make(member: FamilyMember, rides: Instance | undefined, source: string): Instance {
  showStatus(member.name);
  try {
    return rides ? completeLog(rides, member) : generate(member);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.faults, `${source}: ${member.name}`) : error;
  }
}

/** Everything is made before anything is written, so a spec that fails leaves no half family. */
async function write(name: string, folder: string, { seed, format, lossy }: Flags): Promise<void> {
  const spec = specOf(name);
  const log = spec.log && logBeside(name, spec.log);
  const faults = log ? faultsOfFiles(log) : [];
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  const rides = log && (await loadFamilyLog(log, spec));
  const files = await makeFamilyFiles({
    spec: { ...spec, log: log && logSeenFrom(folder, withChecksums(log)) },
    seed,
    format,
    source: name,
    recipeVersion: RECIPE_VERSION,
    members: familyMembers(spec, seed),
    make: (member) => make(member, rides, name),
    onLosses: (losses) => weighLosses(losses, lossy),
  });
  clearStatus();
  makeFolder(folder);
  for (const file of files)
    assertWritable(join(folder, file.name), [specFile(name), ...filesOf(log).map(([, path]) => path)]);
  for (const file of files) writeOutput(join(folder, file.name), file.bytes);
  print(`Wrote ${counted(files.length - 1, "instance")} and ${MANIFEST} to ${folder}`);
  if (log) warn(`the rides are sampled from ${log.file}; the parcels and vehicles are made up`);
}

async function verify(folder: string): Promise<void> {
  const path = join(folder, MANIFEST);
  const { recipeVersion, seed, spec, files } = readManifest(readInput(path).content, path);
  if (recipeVersion !== RECIPE_VERSION) throw new InputError(`recipe ${recipeVersion} is from a newer sarp`, path);
  const log = spec.log && logBeside(path, spec.log);
  const ofLog = log ? faultsOfFiles(log) : [];
  const rides = log && ofLog.length === 0 ? await loadFamilyLog(log, spec) : undefined;
  const unmatched = new Map(files.map((entry) => [entry.file.replace(/\.\w+$/, ""), entry]));
  const problems = familyMembers(spec, seed).flatMap((member) => {
    const entry = unmatched.get(member.name);
    unmatched.delete(member.name);
    if (!entry) return [`${path}: ${member.name} is not listed`];
    const file = join(folder, entry.file);
    if (!existsSync(file)) return [`${file}: is missing`];
    if (sha256(readInput(file).content) !== entry.sha256) return [`${file}: differs from its checksum`];
    if (ofLog.length > 0) return [];
    const { text } = writeInstance(make(member, rides, path), file.endsWith(".json") ? "json" : "md");
    return sha256(text) === entry.sha256 ? [] : [`${file}: is not what the spec and the seed give`];
  });
  problems.push(...ofLog);
  for (const { file } of unmatched.values()) problems.push(`${path}: ${file} is listed, but is not of the spec`);
  clearStatus();
  const all = files.length === 1 ? "The instance matches" : `All ${files.length} instances match`;
  if (problems.length === 0) print(`${all} the manifest and recipe ${recipeVersion}.`);
  else {
    warn(problems.join("\n"));
    process.exitCode = EXIT.noPlan;
  }
}
