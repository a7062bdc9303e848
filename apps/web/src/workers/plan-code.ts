import { hasSetOffTimes, InputError, type Plan, type StopKind } from "@sarp/model";

/** About 8 KB, which mail and chat programs still pass on whole. */
const MOST_STOPS = 2000;
const LETTERS: Readonly<Record<StopKind, string>> = { passenger: "R", pickup: "P", delivery: "D" };
const KINDS = Object.fromEntries(Object.entries(LETTERS).map(([kind, letter]) => [letter, kind as StopKind]));
const BASE = 36;

/**
 * A plan as text for a link, such as `V0P2R1D2E`, where the `E` shows that it is whole. Undefined if it is too long, or
 * has times, which would be lost.
 */
export function encodePlan({ routes }: Plan): string | undefined {
  if (hasSetOffTimes({ routes }) || routes.reduce((sum, { stops }) => sum + stops.length, 0) > MOST_STOPS)
    return undefined;
  const words = routes.flatMap(({ vehicle, stops }) => [
    `V${vehicle.toString(BASE)}`,
    ...stops.map(({ kind, request }) => LETTERS[kind] + request.toString(BASE)),
  ]);
  return `${words.join("")}E`;
}

export function decodePlan(code: string): Plan {
  if (!/^(V[\da-z]+([RPD][\da-z]+)*)*E$/.test(code))
    throw new InputError("its plan is cut short or changed", "the link");
  const routes = [...code.matchAll(/V([\da-z]+)([^VE]*)/g)].map(([, vehicle, stops]) => ({
    vehicle: Number.parseInt(vehicle, BASE),
    stops: [...stops.matchAll(/([RPD])([\da-z]+)/g)].map(([, letter, request]) => ({
      kind: KINDS[letter],
      request: Number.parseInt(request, BASE),
    })),
  }));
  return { routes };
}
