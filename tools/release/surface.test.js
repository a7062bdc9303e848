// What is in these snapshots has been promised to users. A change may add to them, and must not take away.
import { join } from "node:path";
import { ROOT, sarp } from "@sarp/testkit";
import ts from "typescript";
import { expect, it } from "vitest";
import { LIBRARIES, manifestOf } from "./workspace.js";

/** Each entry's exported names, then the declarations of those and of the package's types that they mention. */
function surfaceOf(folder) {
  const entries = Object.entries(manifestOf(folder).exports).filter(([, target]) => target.types);
  const paths = entries.map(([, { types }]) => join(ROOT, folder, types));
  const program = ts.createProgram(paths, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const texts = new Map();
  const record = (alias) => {
    const symbol = alias && alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    for (const node of symbol?.declarations ?? []) {
      const file = node.getSourceFile();
      const isTopLevel = node.parent === file || ts.isVariableDeclaration(node);
      if (!isTopLevel || texts.has(node) || !file.fileName.includes(`/${folder}/dist/`)) continue;
      texts.set(node, printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/^(export )?(declare )?/, ""));
      const walk = (child) =>
        ts.isIdentifier(child) ? record(checker.getSymbolAtLocation(child)) : child.forEachChild(walk);
      walk(node);
    }
  };
  const lists = entries.map(([name], index) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(paths[index])));
    symbols.forEach(record);
    return `entry ${name}\n${symbols
      .map((symbol) => `  ${symbol.name}\n`)
      .sort()
      .join("")}`;
  });
  return `${[...lists, ...[...texts.values()].sort()].join("\n")}\n`;
}

it.each(LIBRARIES)("keeps the surface of @sarp/%s", async (name) => {
  await expect(surfaceOf(`packages/${name}`)).toMatchFileSnapshot(`surface/${name}.txt`);
});

it("keeps the command line's commands, flags and output fields", async () => {
  const commands = [...sarp(ROOT, "--help").stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const lines = commands.flatMap((name) => sarp(ROOT, `${name} --help`).stdout.match(/^Usage: .*|^ {2}-\S+( \S+)*/gm));
  const fieldsOf = (value, path) =>
    typeof value !== "object" || value === null
      ? [path]
      : Object.entries(value).flatMap(([key, inner]) =>
          fieldsOf(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
        );
  const fixture = "packages/formats/fixtures/instance-v1.json packages/formats/fixtures/plan-v1.json";
  for (const line of [
    "solve examples/day.csv --vehicles min --iterations 2000",
    "solve examples/day.csv --vehicles 1",
    `check ${fixture} --capacity 1`,
    "replay examples/day.csv --notice 0 --longest-wait 5 --policy insertion --hindsight 0",
    "compare examples/day.csv --iterations 2000",
    "study examples/trips.csv --parcels 5 --draws 1 --iterations 100",
    "describe examples/day.csv",
    "describe examples/trips.csv",
  ]) {
    lines.push(...new Set(fieldsOf(JSON.parse(sarp(ROOT, `${line} --json`).stdout), line.split(" ")[0]).sort()));
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("surface/cli.txt");
});
