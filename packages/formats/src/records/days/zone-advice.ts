import zoneAt from "@photostructure/tz-lookup";
import { median } from "../../basics/median.js";
import { TOP_ROWS } from "../../sheets/sheet.js";
import { TimeZone } from "../../values/time-zone.js";
import type { Entry } from "../entry.js";

export const IN_UTC = "its times are in UTC, and so are its days and hours";

/** Names the zone of the rows' points if they are degrees. The library's map is coarse, so that is only ever advice. */
export function adviceOnZone(entries: readonly Entry[]): string {
  const points = entries
    .slice(0, TOP_ROWS)
    .flatMap(({ from, table }) => (typeof from === "object" && !table?.has("from_x") ? [from] : []));
  const [lat, lon] = [median(points.map(({ x }) => x)), median(points.map(({ y }) => y))];
  const name = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? zoneAt(lat, lon) : "";
  // At sea it gives Etc/GMT+8 and the like.
  const isPlace = name !== "" && !name.startsWith("Etc/") && TimeZone.named(name) !== undefined;
  return `give --time-zone ${isPlace ? name : "NAME, such as Europe/Berlin"}`;
}
