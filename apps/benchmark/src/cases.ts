import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { type LoadOptions, loadInstance, readSheets } from "@sarp/formats";
import { FAMILIES, familyMembers, generate } from "@sarp/generator";
import type { Carriage, Instance, MetricName } from "@sarp/model";

export interface Case {
  readonly instance: Instance;
  /** The best profit known beforehand. */
  readonly best?: number;
  /** The text under a header, in its row of a table. */
  readonly cell?: (header: string) => string;
}

const GENERATED = /^sarp-(30-25-B|60-50-C|100-50-A|100-50-C|300-150-C|1000-500-C)-1$/;

/** From a folder of instances, from a table with `file,vehicles,max_duration,metric,best`, or else generated. */
export async function loadCases(path: string | undefined, only = ""): Promise<Case[]> {
  if (path === undefined) {
    const members = [FAMILIES["md-large"], FAMILIES.day, FAMILIES.city].flatMap((family) => familyMembers(family, 1));
    return members.filter(({ name }) => GENERATED.test(name)).map((member) => ({ instance: generate(member) }));
  }
  const load = (name: string, options?: LoadOptions): Promise<Case> =>
    loadInstance([{ name, content: readFileSync(name) }], options);
  if (statSync(path).isDirectory()) {
    const names = readdirSync(path).filter((name) => /\.(txt|json)$/.test(name) && name !== "manifest.json");
    return Promise.all(names.sort().map((name) => load(join(path, name))));
  }
  return Promise.all(
    (await readCaseTable(path))
      .filter((cell) => new RegExp(only).test(cell("file")))
      .map(async (cell) => {
        const number = (header: string): number | undefined => (cell(header) === "" ? undefined : Number(cell(header)));
        const rules = {
          vehicles: number("vehicles"),
          maxDuration: number("max_duration"),
          metric: (cell("metric") || undefined) as MetricName,
          ...rulesIn(cell("flags")),
        };
        return { ...(await load(join(dirname(path), cell("file")), rules)), best: number("best"), cell };
      }),
  );
}

/** Each row, as the text under a header. */
export async function readCaseTable(path: string): Promise<((header: string) => string)[]> {
  const [{ rows }] = await readSheets({ name: path, content: readFileSync(path) });
  return rows.slice(1).map(
    ({ cells }) =>
      (header) =>
        String(cells[rows[0].cells.indexOf(header)] ?? ""),
  );
}

/** Throws on a flag that it does not know, which would otherwise measure another problem. */
function rulesIn(flags: string): LoadOptions {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = {
    speed: text,
    "service-time": text,
    "fixed-cost": text,
    carriage: text,
    return: flag,
    "optional-rides": flag,
  };
  const { values } = parseArgs({ args: flags.match(/\S+/g) ?? [], options });
  const number = (given: string | undefined): number | undefined => (given === undefined ? undefined : Number(given));
  return {
    speed: number(values.speed),
    serviceTime: number(values["service-time"]),
    fixedCost: number(values["fixed-cost"]),
    carriage: values.carriage as Carriage | undefined,
    returns: values.return,
    optionalRides: values["optional-rides"],
  };
}
