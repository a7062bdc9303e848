import { POLICY_NAMES } from "@sarp/dispatch";
import { InvalidArgumentError, Option } from "commander";
import { numberWhere } from "./parsers.js";

export const isPolicyModule = (text: string): boolean => /\.[cm]?js$/i.test(text);

export const POLICIES = `${POLICY_NAMES.join(", ")}, or a JavaScript module of your own`;

export function policy(text: string): string {
  if (isPolicyModule(text) || POLICY_NAMES.some((name) => name === text)) return text;
  throw new InvalidArgumentError(`It must be ${POLICIES} (.js, .mjs or .cjs).`);
}

export const everyOption = (): Option =>
  new Option("--every <minutes>", "between decisions (1)").argParser(
    numberWhere((minutes) => minutes >= 0.01, "a number from 0.01"),
  );

export const NO_FEWEST = "a replay may refuse any request, so no fleet is too small; give --vehicles a number, not min";
