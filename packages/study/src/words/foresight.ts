import { counted, grouped } from "@sarp/plot";
import type { Assumption, Estimate } from "../findings.js";
import { STUDY_DEFAULTS } from "../options.js";
import { ROUNDING } from "../statistics.js";
import { type Figures, money, percent, plain, type Setting } from "./facts.js";

/** A dispatcher that serves fewer of the rides is not the fleet that drove the log. */
const FAIR_SHARE = 0.7;

const isClear = ({ mean, noise }: Estimate): boolean => noise !== null && Math.abs(mean) > noise;

/** Both ends of the gain's range, and the rides that parcels cost. */
export function rangeOf({ withoutForesight, volumes, rides, currency }: Figures): string {
  const planned = volumes.find(({ offered }) => offered === withoutForesight?.offered);
  if (!withoutForesight || !planned) return "";
  const { offered, leastWait, gain, ridesLost, passengersOnlyRides } = withoutForesight;
  const amount = (value: number): string => money(value, currency, Math.abs(planned.gain.mean) < 100 ? 2 : 0);
  const doubt =
    gain.noise === null
      ? " in a single draw, which may be chance"
      : gain.noise > 0 && ` ± ${amount(gain.noise)}${isClear(gain) ? "" : ", which may be chance"}`;
  const reach = leastWait === null ? "" : ` and ${counted(leastWait, "minute")} to reach each ride`;
  return (
    `At ${counted(offered, "parcel")} a day, the gain is ${amount(planned.gain.mean)} with the whole day known in advance, ` +
    `and for a dispatcher who learns of requests as they are booked it is ${amount(gain.mean)}${doubt || ""}. ` +
    `With as many cars${reach}, that dispatcher serves ${percent(passengersOnlyRides.mean / rides)} of the rides without parcels; ${lossOf(ridesLost)}.`
  );
}

function lossOf(lost: Estimate): string {
  const { mean, noise } = lost;
  if (noise === null) return "one draw cannot tell what parcels change in that";
  if (mean === 0 && noise === 0) return "with them it serves as many";
  if (!isClear(lost))
    return `parcels may cost it up to ${counted(Math.ceil(mean + noise), "ride")}, but no loss is clear`;
  const rides = `${grouped(Math.abs(mean))}${noise >= 0.5 ? ` ± ${grouped(noise)}` : ""}`;
  return `with them it serves ${rides} ${mean > 0 ? "fewer" : "more"}`;
}

export function warningsOnReplays({ withoutForesight, rides }: Figures, { options }: Setting): (string | false)[] {
  const { replay = true, draws = STUDY_DEFAULTS.draws } = options;
  if (!withoutForesight) return [replay && "The study ended before it had a gain without foresight."];
  const { rows, policy, gain, parcelFares, passengersOnlyRides } = withoutForesight;
  return [
    rows.length < draws && `Only ${rows.length} of ${draws} draws were replayed before the study ended.`,
    policy === "insertion" &&
      "The time limit left only a plain dispatcher for the replays; a better one may gain more.",
    passengersOnlyRides.mean < FAIR_SHARE * rides &&
      "Without foresight, this fleet misses many rides even with no parcels, so its cars have time that a real fleet's would not. Give it more cars, or the rides more notice or a longer wait.",
    gain.mean > parcelFares.mean + ROUNDING &&
      "Without foresight, the gain exceeds what the parcels pay, as they happened to leave cars near later rides. Do not count on that.",
  ];
}

export function caveatOnForesight({ withoutForesight }: Figures): string {
  if (!withoutForesight)
    return "The whole day is known in advance. A dispatcher who learns of rides as they come will do less well.";
  return (
    "All figures but those without foresight know the whole day in advance. The two gains are for the same rides, parcels and number of cars, each against its own day without parcels; " +
    "but the dispatcher may refuse any request, and has the waits and shifts listed above, so its gain can be the greater. " +
    "A replay is chaotic: ± is the 95% confidence interval of the draws' mean, and more draws narrow it."
  );
}

/** What the replays assume beyond the rest of the study. */
export function assumedInReplays({ log, options: { rules = {} }, booked }: Setting): Assumption[] {
  if (!booked) return [];
  const { leastWait, widened, rostered } = booked;
  const bookings = (
    requests: readonly { readonly booked?: number }[],
    notice: number | undefined,
    otherwise: string,
    ownSource: Assumption["source"],
  ): Omit<Assumption, "subject"> => {
    if (notice !== undefined) return { text: `${plain(notice)} min before their windows open`, source: "given" };
    const own = requests.filter((request) => request.booked !== undefined).length;
    if (own === 0) return { text: otherwise, source: "made up" };
    const rest = own < requests.length ? `; the other ${grouped(requests.length - own)} ${otherwise}` : "";
    return { text: `at the times listed for ${grouped(own)}${rest}`, source: ownSource };
  };
  const wait: Omit<Assumption, "subject"> =
    rules.longestWait !== undefined
      ? { text: `${plain(rules.longestWait)} min, with foresight too`, source: "given" }
      : widened > 0
        ? {
            text: `until ${leastWait} min after booking, which widens ${counted(widened, "window")}`,
            source: "made up",
          }
        : { text: "no longer than with foresight", source: "from the log" };
  const parcelNotice = `0 to ${STUDY_DEFAULTS.mostParcelNotice} min before they are ready`;
  const lines: Assumption[] = [
    { subject: "Rides are booked", ...bookings(log.passengers, rules.notice, "with no notice", "from the log") },
    { subject: "Parcels are booked", ...bookings(log.parcels, rules.parcelNotice, parcelNotice, "given") },
    { subject: "Waits without foresight", ...wait },
    { subject: "The dispatcher", text: "decides each minute, and may refuse any request", source: "made up" },
  ];
  if (rostered === 0) return lines;
  const text = `fixed beforehand for ${counted(rostered, "car")}, at the hours that the plan of the rides needs them`;
  return [...lines, { subject: "Shifts without foresight", text, source: "made up" }];
}
