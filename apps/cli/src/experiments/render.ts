import { writeCsv } from "@sarp/formats";
import { oneLine } from "../io/terminal.js";
import { columns } from "../text/columns.js";
import type { ReportTable } from "./tables.js";

type Renderer = (tables: readonly ReportTable[]) => string;

/** Names come from users' files, and any of these layouts may be printed on a terminal. */
const escaped = ({ title, rows, notes }: ReportTable): ReportTable => ({
  title: oneLine(title),
  rows: rows.map((cells) => cells.map(oneLine)),
  notes: notes.map(oneLine),
});

const each =
  (lines: (table: ReportTable) => readonly string[]): Renderer =>
  (tables) =>
    `${tables.map((table) => lines(escaped(table)).join("\n")).join("\n\n")}\n`;

const inMarkdown = (text: string): string => text.replace(/[\\`*[\]<|&]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");

const LATEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};
const inLatex = (text: string): string =>
  text
    .replace(/[\\~^<>|&%$#_{}]/g, (found) => (LATEX_WORDS[found] ? `\\${LATEX_WORDS[found]}{}` : `\\${found}`))
    .replaceAll("--", "-{}-");

export const RENDERERS = {
  text: each(({ title, rows, notes }) => [title, "", ...columns(rows), "", ...notes]),
  markdown: each(({ title, rows: [header, ...rows], notes }) => {
    const line = (cells: readonly string[]): string => `| ${cells.map(inMarkdown).join(" | ")} |`;
    const rule = `|${header.map((_, column) => (column === 0 ? "---" : "--:")).join("|")}|`;
    return [
      `**${inMarkdown(title)}**`,
      "",
      line(header),
      rule,
      ...rows.map(line),
      "",
      ...notes.map((note) => `- ${inMarkdown(note)}`),
    ];
  }),
  latex: each(({ title, rows: [header, ...rows], notes }) => {
    const line = (cells: readonly string[]): string => `${cells.map(inLatex).join(" & ")} \\\\`;
    const body = ["\\hline", line(header), "\\hline", ...rows.map(line), "\\hline"];
    const tabular = [`\\begin{tabular}{l${"r".repeat(header.length - 1)}}`, ...body, "\\end{tabular}"];
    return ["\\begin{table}", `\\caption{${inLatex([title, ...notes].join(". "))}.}`, ...tabular, "\\end{table}"];
  }),
  /** One table for all settings, which the first column tells apart. */
  csv(given) {
    const tables = given.map(escaped);
    const header = [...new Set(tables.flatMap(({ rows }) => rows[0]))];
    const rows = tables.flatMap(({ title, rows: [own, ...body] }) =>
      body.map((cells) => [title, ...header.map((name) => cells[own.indexOf(name)] ?? "")]),
    );
    const typed = rows.map((cells) =>
      cells.map((cell, column) => (column > 1 && /^-?\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell)),
    );
    return writeCsv([
      ["setting", ...header.map((name) => name.replace(" %", "_percent").replaceAll(" ", "_"))],
      ...typed,
    ]);
  },
} satisfies Record<string, Renderer>;
