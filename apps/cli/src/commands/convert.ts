import type { InstanceFormat } from "@sarp/formats";
import { InputError, type Instance, isGeographic } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, fileAndNext, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { byExtension, choice, withExamples } from "../flags/parsers.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { instanceText, LOSSY_HELP } from "../outputs/instance.js";

interface Flags extends InstanceFlags {
  readonly format?: InstanceFormat | "points";
  readonly out?: string;
  readonly lossy?: boolean;
}

export function addConvert(program: Command): void {
  const formats = "by the output's extension, or json; points lists the places for a router";
  const command = program
    .command("convert")
    .description("write an instance in another format, or under other rules")
    .usage("[options] <file> [out]")
    .argument("[file]", "an instance or a table")
    .argument("[out]", "the same as --out")
    .option("-o, --out <file>", "in place of standard output")
    .addOption(choice("--format <name>", formats, ["json", "md", "points"]))
    .option("--lossy", LOSSY_HELP);
  withExamples(addInstanceFlags(command), "convert sarp-7-5-A-1.txt --out instance.json").action(run);
}

async function run(first: string | undefined, second: string | undefined, flags: Flags): Promise<void> {
  const [paths, given] = fileAndNext(first, second, flags);
  if (given && flags.out)
    throw new InputError(
      `there are two outputs, ${given} and ${flags.out}; give further tables with --parcels and --fleet`,
    );
  const out = flags.out ?? given;
  const formats = { ".json": "json", ".txt": "md", ".md": "md" } as const;
  // A second file could be meant as a table to read, so its name must fit even when the format is given.
  const implied = out && (given || !flags.format) ? byExtension(out, formats) : "json";
  const format = flags.format ?? implied;
  const { instance } = await loadFromFlags(paths, flags);
  if (out) assertWritable(out, inputsOf(paths, flags));
  writeOutput(out, format === "points" ? pointList(instance) : instanceText(instance, format, flags.lossy));
}

/** As OSRM takes them: longitude first. */
function pointList({ locations, travel }: Instance): string {
  if (locations.length === 0)
    throw new InputError("--format points needs coordinates, and this instance has only a matrix");
  return `${locations.map(({ x, y }) => (isGeographic(travel) ? `${y},${x}` : `${x},${y}`)).join(";")}\n`;
}
