import { exec } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "@sarp/testkit";

export const LIBRARIES = ["model", "formats", "generator", "solver", "exact", "dispatch", "plot", "study"];
export const PUBLISHED = [...LIBRARIES.map((name) => `packages/${name}`), "apps/cli"];

export const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

/** The bodies of a Markdown file's code blocks in one language. */
export function blocksOf(file, language) {
  return [...readFileSync(join(ROOT, file), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, tag]) => tag === language)
    .map(([, , body]) => body);
}

/** Runs a shell line and returns what it printed. A failure carries both streams. */
export async function shell(cwd, line, env = {}) {
  try {
    return (await promisify(exec)(line, { cwd, env: { ...process.env, ...env }, shell: "bash", maxBuffer: 2 ** 26 }))
      .stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}
