import { InputError } from "@sarp/model";

/** The fleet was not found to serve all that is required. */
export class NoPlan extends InputError {}
