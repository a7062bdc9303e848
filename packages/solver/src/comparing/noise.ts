import type { Policy } from "../policies.js";

/** Less than a table shows. */
const NEGLIGIBLE = 0.005;

const listed = (policies: readonly Policy[]): string =>
  new Intl.ListFormat("en-GB").format(policies.map(({ label }) => label));

/** A sentence for each policy whose lead or lag against later ones is less than the noise of either. */
export function describeNoise(policies: readonly Policy[]): string[] {
  const planned = policies.filter(({ result }) => result.profit !== null);
  const isClose = (a: Policy, b: Policy): boolean =>
    Math.abs(Number(a.result.profit) - Number(b.result.profit)) + NEGLIGIBLE < Math.max(a.noise ?? 0, b.noise ?? 0);
  const sentences = planned.flatMap((policy, index) => {
    const close = planned.slice(index + 1).filter((other) => isClose(policy, other));
    if (close.length === 0) return [];
    return `${policy.label} differs from ${listed(close)} by less than the search's noise.`;
  });
  const unknown = planned.filter(({ noise }) => noise === null);
  if (unknown.length === 0) return sentences;
  const cause = `${listed(unknown)} had no second search with a plan`;
  return [...sentences, `${cause}, so the noise there is not known, and a small difference may be chance.`];
}
