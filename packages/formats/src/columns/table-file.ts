import type { ByteSource } from "../bytes/byte-source.js";
import type { InputFile } from "../bytes/decode.js";
import type { Kind } from "./fields.js";

export interface TableFile extends InputFile {
  /** What its rows are, when it has no kind column. Otherwise its rows and names tell, or it holds rides. */
  readonly kind?: Kind;
  /** The whole file, where `content` is only its start. `openInParts` makes such a file. */
  readonly whole?: ByteSource;
}
