import { counted, grouped } from "@sarp/plot";
import type { Spread, Volume } from "../findings.js";
import { type Figures, money, percent } from "./facts.js";
import { rangeOf } from "./foresight.js";

/** A cost has changed if it moves by this share, and by more than the draws differ. */
const MARKED_CHANGE = 0.1;
/** Likewise for the share of parcels that is carried. */
const MARKED_DROP = 0.05;

type Priced = Volume & { readonly breakEvenFare: Spread };

const isPriced = (volume: Volume): volume is Priced => volume.breakEvenFare !== null;

/** What a parcel costs at the headline's volume and at others, whether vans would do better, and what foresight is worth. */
export function answerOf(figures: Figures, headline: Volume | undefined): string[] {
  if (!headline) return ["The study was stopped before any of its days was planned, so it has no answer."];
  const trend = trendOf(figures.volumes.filter(isPriced), figures.currency);
  const range = rangeOf(figures);
  if (isPriced(headline))
    return [costOf(headline, figures), trend, againstVans(headline, figures), range].filter(Boolean);
  const none = `Of ${counted(headline.offered, "parcel")} offered in a day, the cars carry none.`;
  const why = "No parcel both fits between the rides and pays for its driving, under the assumptions made.";
  return [none, trend || why, range].filter(Boolean);
}

function costOf(volume: Priced, { rides, currency }: Figures): string {
  const { offered, carried, gain, breakEvenFare, extraKmPerParcel: km, extraMinutesPerParcel: minutes } = volume;
  const effort = `${grouped(km?.mean ?? 0, 1)} km and ${counted(Math.round(minutes?.mean ?? 0), "working minute")}`;
  const taken =
    carried.least === offered ? "all" : `${carried.least < carried.most ? "about " : ""}${grouped(carried.mean)}`;
  return (
    `Carrying a parcel costs about ${money(breakEvenFare.mean, currency)} before wages, with an extra ${effort}; ` +
    `of ${grouped(offered)} offered beside the day's ${counted(rides, "ride")}, the cars carry ${taken} ` +
    `and ${gain.mean < 0 ? "lose" : "gain"} ${money(Math.abs(gain.mean), currency)} at the assumed fares.`
  );
}

const exceeds = (high: Spread, low: Spread): boolean =>
  high.least > low.most && high.mean - low.mean > MARKED_CHANGE * Math.abs(low.mean);

function trendOf(volumes: readonly Priced[], currency: string): string {
  if (volumes.length < 2) return "";
  const [first, last] = [volumes[0], volumes[volumes.length - 1]];
  const at = ({ breakEvenFare, offered }: Priced): string =>
    `${money(breakEvenFare.mean, currency)} at ${grouped(offered)}`;
  const rise = volumes.findIndex((volume, index) =>
    volumes.slice(0, index).some((lesser) => exceeds(volume.breakEvenFare, lesser.breakEvenFare)),
  );
  const course = `from ${money(first.breakEvenFare.mean, currency)} at ${counted(first.offered, "parcel")} a day to ${at(last)}`;
  const trend =
    rise > 0
      ? `The cost of each rises beyond ${counted(volumes[rise - 1].offered, "parcel")} a day: from ${at(volumes[rise - 1])} to ${at(volumes[rise])}${volumes[rise] === last ? "" : `, and ${at(last)}`}`
      : exceeds(first.breakEvenFare, last.breakEvenFare)
        ? `The cost of each falls with volume, ${course}`
        : `The cost of each shows no clear change with volume, going ${course}`;
  const [before, after] = [first, last].map(({ carried, offered }) => carried.mean / offered);
  const room = `; but the share that is carried drops from ${percent(before)} to ${percent(after)}`;
  return `${trend}${before - after > MARKED_DROP ? room : ""}.`;
}

function againstVans({ vans, vanKm, kmSaved, carried }: Volume, { volumes }: Figures): string {
  if (!vans || !vanKm || !kmSaved) return "No plan was found for separate vans to carry the same parcels.";
  const need = `Separately, the same ${counted(Math.round(carried.mean), "parcel")} would need ${counted(Math.round(vans.mean), "van")} driving ${grouped(vanKm.mean)} km`;
  const side = sideOf(kmSaved);
  const verdict = {
    sharing: `so sharing saves ${grouped(kmSaved.mean)} km (${percent(kmSaved.mean / vanKm.mean)})`,
    vans: `so sharing saves the vans, but drives ${grouped(-kmSaved.mean)} km more`,
    neither: "so sharing saves the vans, but not clearly any driving",
  }[side];
  const sides = volumes.map(({ offered, kmSaved: saved }) => ({ offered, side: saved ? sideOf(saved) : "neither" }));
  const other = sides.find((volume) => volume.side !== side && volume.side !== "neither");
  const exception =
    other && `; at ${grouped(other.offered)} a day, ${other.side === "vans" ? "vans drive" : "sharing drives"} less`;
  return `${need}, ${verdict}${exception ?? ""}.`;
}

/** Which drives less in every draw. */
const sideOf = ({ least, most }: Spread): "sharing" | "vans" | "neither" =>
  least > 0 ? "sharing" : most < 0 ? "vans" : "neither";
