import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@sarp/model";
import type { Command } from "commander";
import { readRecords, recordFiles } from "../experiments/records.js";
import { REFERENCE_COPY, readReference } from "../experiments/reference.js";
import { RENDERERS } from "../experiments/render.js";
import { summarise } from "../experiments/summary.js";
import { byExtension, choice, withExamples } from "../flags/parsers.js";
import { readInput } from "../io/read.js";
import { assertWritable, writeOutput } from "../io/write.js";

interface Flags {
  readonly format?: keyof typeof RENDERERS;
  readonly reference?: string;
  readonly out?: string;
  readonly plot?: string;
}

const FORMATS = { ".txt": "text", ".md": "markdown", ".csv": "csv", ".tex": "latex" } as const;

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("the table of a bench folder, with spread and significance")
    .argument("<folder>", "where bench wrote its runs")
    .addOption(choice("--format <name>", "by the output's extension, or text", Object.keys(RENDERERS)))
    .option("--reference <csv>", "known values, in place of those that bench was given")
    .option("-o, --out <file>", "in place of standard output")
    .option("--plot <file.svg>", "also draw the share of runs within each gap");
  withExamples(command, "report results --format latex --plot gaps.svg").action(printReport);
}

export async function printReport(folder: string, { format, reference, out, plot }: Flags): Promise<void> {
  const render = RENDERERS[format ?? (out ? byExtension(out, FORMATS) : "text")];
  if (plot) byExtension(plot, { ".svg": true });
  const records = readRecords(folder);
  if (records.length === 0) throw new InputError("the folder holds no runs; make some with sarp bench", folder);
  const copy = join(folder, REFERENCE_COPY);
  const known = reference ?? (existsSync(copy) ? copy : undefined);
  for (const path of [out, plot]) if (path) assertWritable(path, [known, ...recordFiles(folder)]);
  const settings = summarise(records, known ? await readReference(readInput(known)) : []);
  const { tableOf } = await import("../experiments/tables.js");
  try {
    if (plot) writeOutput(plot, (await import("../experiments/gap-plot.js")).drawGapProfile(settings));
  } finally {
    writeOutput(out, render(settings.map(tableOf)));
  }
}
