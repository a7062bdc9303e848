import type { DecimalMark } from "../basics/options.js";
import type { Cell } from "../sheets/sheet.js";
import { BadCell, OpenQuestion } from "./bad-cell.js";

type Mark = NonNullable<DecimalMark>;

const CURRENCY = /\p{Sc}|(?<!\p{L})[a-z]{3}(?!\p{L})/giu;
let currencyCodes: ReadonlySet<string> | undefined;

/** A sign or an ISO code. Only the commonest codes count in lower case, as `all`, `top` and `try` are codes too. */
function isCurrency(word: string): boolean {
  currencyCodes ??= new Set([...Intl.supportedValuesOf("currency"), "usd", "eur", "gbp", "chf", "jpy"]);
  return word.length < 3 || currencyCodes.has(word) || currencyCodes.has(word.toLowerCase());
}

export const currencyIn = (text: string): string | undefined => text.match(CURRENCY)?.find(isCurrency)?.toUpperCase();

/** One mark with three digits after it, which could as well set off thousands. */
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: Record<Mark, RegExp> = {
  point: /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
/** Nearly every number is written so, and needs none of the care that the others do. */
const PLAIN = /^-?\d{1,15}([.,](\d{1,2}|\d{4,}))?$/;
const plainValue = (text: string): number => Number(text.includes(",") ? text.replace(",", ".") : text);

/** A number with either mark and no thousands, for a look at a column's sizes; NaN for anything else. */
export const roughly = (cell: Cell): number => plainValue(String(cell));

function bare(text: string): string {
  return text
    .normalize("NFKC")
    .replace(CURRENCY, (word) => (isCurrency(word) ? "" : word))
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "")
    .replace(/^([-+]?)\s+/, "$1")
    .trim();
}

function markShown(text: string): Mark | undefined {
  if (TWO_WAYS.test(text)) return undefined;
  if (GROUPED.point.test(text)) return "point";
  if (GROUPED.comma.test(text)) return "comma";
  if (!NUMBER.test(text)) return undefined;
  return text.includes(",") ? "comma" : text.includes(".") ? "point" : undefined;
}

/** The decimal mark that a table's numbers show, if they agree. Where none shows one, commas between cells mean points. */
export function decimalMark(cells: Iterable<Cell>, delimiter?: string): Mark | undefined {
  const marks = new Set<Mark | undefined>();
  for (const cell of cells) {
    if (typeof cell === "number" || /^[\d: -]*$/.test(cell)) continue;
    marks.add(markShown(/^[-\d.,]+$/.test(cell) ? cell : bare(cell)));
  }
  marks.delete(undefined);
  if (marks.size === 0) return delimiter === "," ? "point" : undefined;
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The table's mark is asked for only if the cell needs it. */
export function readNumber(cell: Cell, table: { readonly decimal: Mark | undefined }): number {
  if (typeof cell === "number") return cell;
  if (PLAIN.test(cell)) return plainValue(cell);
  const mark = table.decimal;
  if (mark === "point" && /^-?\d{1,15}\.\d{3}$/.test(cell)) return Number(cell);
  const text = bare(cell);
  const used = markShown(text) ?? mark;
  if (used === undefined && TWO_WAYS.test(text)) {
    const [decimal, thousands] = [text.replace(",", "."), text.replace(/[.,]/, "")];
    throw new OpenQuestion(
      `"${cell}" could be ${decimal} or ${thousands}; give --decimal point or --decimal comma`,
      "decimal",
    );
  }
  const digits = used && GROUPED[used].test(text) ? text.replaceAll(used === "point" ? "," : ".", "") : text;
  const value = NUMBER.test(digits) ? Number(digits.replace(",", ".")) : Number.NaN;
  if (!Number.isFinite(value)) throw new BadCell(`"${cell}" is not a number`);
  return value;
}

/** Degrees never reach a thousand, so either mark is a decimal one. `52.5° S` is negative. */
export function readDegrees(cell: Cell): number {
  if (typeof cell === "number") return cell;
  if (PLAIN.test(cell)) return plainValue(cell);
  const [, number, side = "N"] = /^(.*?)°? ?([NSEW])?$/is.exec(bare(cell)) as string[];
  if (!NUMBER.test(number)) throw new BadCell(`"${cell}" is not a number of degrees`);
  return Number(number.replace(",", ".")) * (/[SW]/i.test(side) ? -1 : 1);
}

const YES = /^(1([.,]0+)?|true|t|yes|y|x|✓|✔|ja|j|wahr|oui|vrai|s[ií]|verdadero)$/i;
const NO = /^(0([.,]0+)?|false|f|no|n|-|nein|falsch|non|faux|falso)$/i;

export function readYesOrNo(cell: Cell): boolean {
  const text = String(cell).normalize("NFKC").trim();
  if (!YES.test(text) && !NO.test(text)) throw new BadCell(`"${cell}" is not yes or no`);
  return YES.test(text);
}
