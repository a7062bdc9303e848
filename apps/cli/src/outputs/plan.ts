import type { Refusal } from "@sarp/dispatch";
import { writeGeoJson, writeSolutionText, writeTimetable } from "@sarp/formats";
import type { Instance, ScheduledRoute } from "@sarp/model";
import type { LeftOut } from "@sarp/solver";

/** Why a search, or a dispatcher, left requests out. */
export interface Reasons extends Readonly<Record<"parcels" | "rides", readonly (LeftOut | Refusal)[]>> {
  readonly isReplay?: boolean;
}

export type Writer = (instance: Instance, routes: readonly ScheduledRoute[], left: Reasons) => string | Promise<string>;

const picture =
  (draw: "drawFigure" | "writeReport"): Writer =>
  async (instance, routes, { parcels, rides, isReplay }) => {
    const plot = await import("@sarp/plot");
    return plot[draw]((isReplay ? plot.layOutReplay : plot.layOut)(instance, routes, parcels, rides));
  };

export const PICTURES: Readonly<Record<string, Writer>> = {
  ".svg": picture("drawFigure"),
  ".html": picture("writeReport"),
};

/** The views of a plan, by extension. */
export const PLAN_WRITERS: Readonly<Record<string, Writer>> = {
  ".csv": writeTimetable,
  ".geojson": writeGeoJson,
  ".sol": (instance, routes) => writeSolutionText(instance, { routes }),
  ...PICTURES,
};
