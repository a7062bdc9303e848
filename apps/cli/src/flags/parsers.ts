import { extname } from "node:path";
import { InputError, type Point } from "@sarp/model";
import { type Command, InvalidArgumentError, Option } from "commander";

type Parser<Value> = (text: string) => Value;

export function numberWhere(holds: (value: number) => boolean, wanted: string): Parser<number> {
  return (text) => {
    const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export const integer = numberWhere(Number.isSafeInteger, "a whole number");
export const count = numberWhere((value) => Number.isSafeInteger(value) && value >= 0, "a whole number from 0");
export const countFromOne = numberWhere((value) => Number.isSafeInteger(value) && value >= 1, "a whole number from 1");
export const amount = numberWhere((value) => value >= 0, "a number from 0");
export const positive = numberWhere((value) => value > 0, "a number above 0");

/** A number, or a word that stands for `meaning`. */
export function orWord<Meaning>(parse: Parser<number>, word: string, meaning: Meaning): Parser<number | Meaning> {
  return (text) => {
    try {
      return text.toLowerCase() === word ? meaning : parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message.replace(/\.$/, `, or ${word}.`));
    }
  };
}

/** Words, or text without a comma, are the name of a place. */
export const pointOrPlace: Parser<Point | string> = (text) => {
  const parts = text.split(",");
  if (parts.length === 1 || /\p{L}{2}/u.test(text)) return text.trim();
  if (parts.length !== 2)
    throw new InvalidArgumentError("It must be two numbers with a comma between, such as 52.52,13.40.");
  const [x, y] = parts.map(numberWhere(() => true, "two numbers with a comma between"));
  return { x, y };
};

/** Some of `names`, with commas between, on top of those that the flag was given before. */
export function listOf<Name extends string>(
  names: readonly Name[],
  wanted = "a list",
): (text: string, earlier?: readonly Name[]) => readonly Name[] {
  return (text, earlier = []) => {
    const given = text.split(",").map((part) => part.trim() as Name);
    if (given.every((name) => names.includes(name))) return [...new Set([...earlier, ...given])];
    throw new InvalidArgumentError(`It must be ${wanted} of ${names.join(", ")}.`);
  };
}

export const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

/** `maxDuration` is `--max-duration`. */
export const asFlag = (name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExample${examples.length > 1 ? "s" : ""}:\n${examples.map((line) => `  sarp ${line}`).join("\n")}`,
  );
}

export const isDevice = (path: string): boolean => /^\/dev\/(stdout|stderr|null)$/.test(path);

/** The entry for a path's extension. A device has none, and gets the first. */
export function byExtension<Value>(path: string, table: Readonly<Record<string, Value>>): Value {
  if (isDevice(path)) return Object.values(table)[0];
  const found = table[extname(path).toLowerCase()];
  if (found === undefined) throw new InputError(`the name must end in one of ${Object.keys(table).join(", ")}`, path);
  return found;
}
