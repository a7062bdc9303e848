/** The bundle of `workers/host.ts`, which the build puts in. */
declare const HOST_SOURCE: string;

interface Window {
  /** Set by `prover.js`. */
  PROVER_SOURCE?: string;
}

declare module "highs/runtime" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
