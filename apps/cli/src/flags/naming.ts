import { InputError } from "@sarp/model";
import { asFlag } from "./parsers.js";

/** A shift that is too short is so for every ride of a log. */
const FAULTS_SHOWN = 4;

/** Names the flags where a library names its options, and shows only the first few faults. */
export function inTermsOfFlags(error: InputError, flagOf = asFlag): InputError {
  const faults = error.faults.map(({ place, cause }) => ({ place: place?.replace(/^\w+$/, flagOf), cause }));
  const more = faults.length - FAULTS_SHOWN;
  return new InputError(more > 1 ? [...faults.slice(0, FAULTS_SHOWN), { cause: `and ${more} more` }] : faults);
}
