import type { Point } from "@sarp/model";
import type { InputFile } from "../decode.js";
import type { ByteSource } from "../large/bytes.js";
import type { BadRow } from "../logs/report.js";
import type { Kind } from "./fields.js";

export const TIME_UNITS = ["minutes", "hours", "days", "seconds", "hhmm"] as const;

export interface TableFile extends InputFile {
  /** What its rows are, when it has no kind column. Otherwise its rows and names tell, or it holds rides. */
  readonly kind?: Kind;
  /** The whole file, where `content` is only its start. `openInParts` makes such a file. */
  readonly whole?: ByteSource;
}

/** Settles what a table leaves open. Each is needed only when an error asks for it. */
export interface TableOptions {
  /** Headers for fields, such as `{ from_lat: "Breite" }`; or columns' numbers from 1; or "" for no column. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly decimal?: "point" | "comma";
  readonly dateOrder?: "dmy" | "mdy";
  /** Of times given as plain numbers. */
  readonly timeUnit?: (typeof TIME_UNITS)[number];
  /** Where the vehicles start, when the tables list none. */
  readonly start?: Point;
  /** The same as a name, for tables that name their places. */
  readonly startPlace?: string;
  /** A date such as `2026-03-02` takes the rows that start on it. `fold` lays all days over one. */
  readonly day?: string;
  /** Leaves out the rows that cannot be planned, in place of refusing them. */
  readonly skipBadRows?: boolean;
  /** Takes points far from the others as meant. */
  readonly keepFarOff?: boolean;
  /** Called for each bad row, whether it is skipped or refused. */
  readonly onBadRow?: (row: BadRow) => void;
}
