import type { Instance } from "@sarp/model";

const MINUTES = [0, 1, 0.5, 2, undefined, 1, 25];
const KILOMETRES = [0, 3, undefined, 40, 9];

/** Gives most rides their own minutes and kilometres, and makes most of those much quicker than any road. */
export function withOwnTrips(instance: Instance, seed: number): Instance {
  const passengers = instance.passengers.map((passenger, index) => {
    const [minutes, km] = [
      MINUTES[(seed + 3 * index) % MINUTES.length],
      KILOMETRES[(seed + index) % KILOMETRES.length],
    ];
    return { ...passenger, ...(minutes !== undefined && { minutes }), ...(km !== undefined && { km }) };
  });
  return { ...instance, passengers };
}
