import type { Plan } from "./plan.js";

/** Whether a plan says when some vehicle sets off. */
export function hasSetOffTimes({ routes }: Plan): boolean {
  return routes.some(
    ({ stops, setsOffForEnd }) => setsOffForEnd !== undefined || stops.some(({ setsOff }) => setsOff !== undefined),
  );
}

/** Only who serves what, and in which order. */
export function withoutTimes({ routes }: Plan): Plan {
  return {
    routes: routes.map(({ vehicle, stops }) => ({
      vehicle,
      stops: stops.map(({ kind, request }) => ({ kind, request })),
    })),
  };
}
