// Workers are bundled into strings and started from blobs, because a page opened from disk may not load them by URL.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = {
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  loader: { ".wasm": "binary" },
  // The packages' chunks import one another for order alone, which a bundle does not need.
  logOverride: { "ignored-bare-import": "silent" },
};

/** `without` lists libraries that the script never reaches, though its packages name them. */
async function writeWorker(name, entry, without) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [`src/workers/${entry}`],
    write: false,
    external: ["node:*", ...without],
    define: { "import.meta.url": '"file:///"' },
  });
  writeFileSync(`dist/${name}.js`, `document.currentScript.source = ${JSON.stringify(outputFiles[0].text)};\n`);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync("src/index.html", "dist/index.html");
await Promise.all([
  writeWorker("host", "host.ts", ["highs", "@e965/xlsx", "hyparquet", "hyparquet-compressors"]),
  writeWorker("host-binary", "host.ts", ["highs"]),
  writeWorker("prover", "prover.ts", []),
  build({
    ...common,
    entryPoints: { app: "src/main.tsx", style: "src/style.css" },
    outdir: "dist",
    define: { EXAMPLE_LOG: JSON.stringify(readFileSync("../../examples/trips.csv", "utf8")) },
  }),
]);
