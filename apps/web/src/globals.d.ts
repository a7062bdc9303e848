/** The text of `examples/trips.csv`, which the build puts in. */
declare const EXAMPLE_LOG: string;

interface HTMLScriptElement {
  /** A worker's script sets this on the element that loaded it. */
  source?: string;
}

declare module "highs/runtime" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
