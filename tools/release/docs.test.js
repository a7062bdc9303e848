// Runs the docs' examples: every `js` block, and every `sh` block that starts with sarp. A `console` block is not
// run; in the README it shows output, which must match.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { blocksOf, LIBRARIES, PUBLISHED, shell } from "./workspace.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...PUBLISHED.map((folder) => `${folder}/README.md`),
];

const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function readersFolder() {
  const folder = scratchFolder();
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "node_modules/@sarp"), { recursive: true });
  for (const name of LIBRARIES) symlinkSync(join(ROOT, "packages", name), join(folder, "node_modules/@sarp", name));
  return folder;
}

describe.each(pages)("%s", (page) => {
  const [commands, scripts] = [blocksOf(page, "sh").filter((block) => block.startsWith("sarp ")), blocksOf(page, "js")];

  if (commands.length + scripts.length > 0) {
    it("has examples that run", async () => {
      const folder = readersFolder();
      for (const [index, script] of scripts.entries()) writeFileSync(join(folder, `${index}.mjs`), script);
      const lines = [
        'sarp() { node "$BIN" "$@"; }',
        "set -e",
        ...commands,
        ...scripts.map((_, index) => `node ${index}.mjs`),
      ];
      const output = await shell(folder, lines.join("\n"), { BIN: join(ROOT, "apps/cli/bin/sarp.js") });
      expect(output).toMatch(/\w/);
      for (const shown of page === "README.md" ? blocksOf(page, "console") : [])
        expect(output).toContain(shown.replace(/…\s*$/, ""));
    });
  }

  it("links only to headings that exist", () => {
    const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)\)/g)];
    const broken = links.filter(
      ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it("names only files that exist", () => {
    const text = textOf(page);
    const links = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => join(ROOT, dirname(page), link));
    const paths = [...text.matchAll(/`((?:packages|apps|tools|examples|scripts)\/[\w./-]+)`/g)].map(([, path]) =>
      join(ROOT, path),
    );
    expect([...links, ...paths].filter((path) => !existsSync(path))).toEqual([]);
  });
});
