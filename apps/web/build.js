// Workers are bundled into strings and started from blobs, because a page opened from disk may not load them by URL.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = {
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  loader: { ".wasm": "binary" },
  // HiGHS asks for these only under Node.
  external: ["node:*"],
  // The packages' chunks import one another for order alone, which a bundle does not need.
  logOverride: { "ignored-bare-import": "silent" },
  define: { "import.meta.url": '"file:///"' },
};

async function asText(entry) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [entry],
    write: false,
    plugins: entry.includes("prover") ? [] : [withoutHighs],
  });
  return JSON.stringify(outputFiles[0].text);
}

// The host always hands proofs to the prover, so it needs no copy of HiGHS.
const withoutHighs = {
  name: "without-highs",
  setup: (bundle) => bundle.onResolve({ filter: /^highs$/ }, () => ({ external: true })),
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync("src/index.html", "dist/index.html");
writeFileSync("dist/prover.js", `window.PROVER_SOURCE = ${await asText("src/workers/prover.ts")};\n`);
await build({
  ...common,
  entryPoints: { app: "src/main.tsx", style: "src/style.css" },
  outdir: "dist",
  define: { HOST_SOURCE: await asText("src/workers/host.ts") },
});
