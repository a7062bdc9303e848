import { type Study, tableOfStudy } from "@sarp/study";
import { columns, paragraphs, wrapped } from "./columns.js";

/** The answer, then each mean with the range of its draws. */
export function studyText(study: Study): string {
  const { header, rows } = tableOfStudy(study);
  const lines = [
    [header[0], ...header.slice(1).flatMap((volume) => [volume, ""])],
    ...rows.map(({ label, cells }) => [label, ...cells.flatMap(({ mean, range }) => [mean, range && `(${range})`])]),
  ];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const joined = lines.map(([label, ...cells]) => [
    label,
    ...study.volumes.map((_, at) => `${cells[2 * at]} ${cells[2 * at + 1].padEnd(widths[2 * at + 2])}`),
  ]);
  return paragraphs([study.answer.flatMap(wrapped), study.volumes.length > 0 ? columns(joined) : []]);
}

/** As a POSIX shell takes it. */
export const commandLine = (words: readonly string[]): string =>
  words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
