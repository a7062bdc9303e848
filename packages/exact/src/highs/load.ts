import type { Highs, InitOptions } from "highs";

export async function loadHighs(wasmUrl?: string): Promise<Highs> {
  // The package's types describe its CommonJS build, whose default export sits one level deeper.
  const load = (await import("highs")).default as unknown as (options: InitOptions) => Promise<Highs>;
  return load({ ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }), print() {}, printErr() {} });
}
