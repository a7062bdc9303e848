import { writeGeoJson, writeSolutionText, writeTimetable } from "@sarp/formats";
import type { Instance, ScheduledRoute } from "@sarp/model";
import { explainLeftOut, explainTurnedDown, type LeftOut } from "@sarp/solver";

/** `leftOut` saves explaining the plan again. */
export type Writer = (
  instance: Instance,
  routes: readonly ScheduledRoute[],
  leftOut?: readonly LeftOut[],
) => string | Promise<string>;

const picture =
  (draw: "drawFigure" | "writeReport"): Writer =>
  async (instance, routes, leftOut = routes.length > 0 ? explainLeftOut(instance, { routes }) : []) => {
    const turnedDown = routes.length > 0 ? explainTurnedDown(instance, { routes }) : [];
    const plot = await import("@sarp/plot");
    return plot[draw](plot.layOut(instance, routes, leftOut, turnedDown));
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
