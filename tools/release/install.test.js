// Publishes a copy of the workspace to a registry on loopback, and nowhere else; then installs it as users would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { build } from "esbuild";
import ts from "typescript";
import { runServer } from "verdaccio";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { blocksOf, LIBRARIES, manifestOf, PUBLISHED, shell } from "./workspace.js";

// CI runs the other tests beside these.
vi.setConfig({ testTimeout: 900_000 });

const scratch = scratchFolder();
const [copy, tarballs] = [join(scratch, "repository"), join(scratch, "packed")];
const PNPM = `npx --yes ${manifestOf(".").packageManager}`;
const INSTALL = "npm install --no-audit --no-fund --prefer-offline";
const PUBLINT = join(ROOT, "tools/release/node_modules/.bin/publint");
let server = null;
let registry = "";

function emptyProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  writeFileSync(join(folder, ".npmrc"), `@sarp:registry=${registry}\n`);
  return folder;
}

function typeErrorsOf(file) {
  const options = { strict: true, noEmit: true, skipDefaultLibCheck: true, types: [] };
  const program = ts.createProgram([file], {
    ...options,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
  });
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

beforeAll(async () => {
  const anyone = { access: "$all", publish: "$all" };
  const config = {
    self_path: scratch,
    storage: join(scratch, "storage"),
    packages: { "@sarp/*": anyone },
    max_body_size: "50mb",
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  };
  server = (await runServer(config)).listen(0, "127.0.0.1");
  await once(server, "listening");
  registry = `http://127.0.0.1:${server.address().port}/`;

  const files = (await shell(ROOT, "git ls-files --cached --others --exclude-standard")).trim().split("\n");
  for (const file of files.filter((name) => existsSync(join(ROOT, name)))) cpSync(join(ROOT, file), join(copy, file));
  await shell(
    copy,
    "git init -qb main && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm copy",
  );
});
afterAll(() => {
  server?.close();
  rmSync(scratch, { recursive: true });
});

let releasing = null;
/** The install from git takes longest and needs no release, so it is not made to wait for one. */
const released = () => (releasing ??= release());

async function release() {
  await shell(copy, `${PNPM} install --frozen-lockfile --prefer-offline`);
  for (const folder of PUBLISHED) cpSync(join(ROOT, folder, "dist"), join(copy, folder, "dist"), { recursive: true });
  await shell(
    copy,
    `${PNPM} -r ${PUBLISHED.map((folder) => `--filter ./${folder}`).join(" ")} pack --pack-destination ${tarballs}`,
  );

  writeFileSync(join(copy, ".changeset/trial.md"), '---\n"@sarp/plot": patch\n---\n\nA trial.\n');
  writeFileSync(
    join(copy, ".npmrc"),
    `@sarp:registry=${registry}\n${registry.replace("http:", "")}:_authToken=trial\n`,
  );
  const onlyLoopback = `env npm_config_registry=${registry} npm_config_@sarp:registry=${registry}`;
  await shell(copy, `${PNPM} exec changeset version && ${PNPM} exec ${onlyLoopback} changeset publish --no-git-tag`);
}

it.concurrent.each([
  ["git", () => `git+file://${copy}`],
  ["tarballs", () => `${tarballs}/*.tgz`],
  ["registry", () => "@sarp/cli"],
])("installs a working command from the %s", async (source, spec) => {
  if (source !== "git") await released();
  const folder = emptyProject(source);
  await shell(folder, `${INSTALL} ${spec()}`);
  const sarp = join(folder, "node_modules/.bin/sarp");
  await shell(folder, `${sarp} generate --passengers 7 --parcels 4 --out a.txt`);
  const solve = async (flags) => JSON.parse(await shell(folder, `${sarp} solve a.txt --json ${flags}`));
  const [threaded, proved] = [await solve("--threads 2 --iterations 50000"), await solve("--method exact")];
  expect([proved.status, threaded.profit]).toEqual(["optimal", expect.closeTo(proved.profit, 6)]);
  expect(await shell(folder, `${sarp} study a.txt --parcels 2 --draws 1 --iterations 100 --threads 2`)).toContain(
    "Break-even fare",
  );
  // A dead thread is covered for without a word, so ask one directly.
  const solver = join(
    folder,
    "node_modules",
    source === "git" ? "sarp/standalone/node_modules" : "",
    "@sarp/solver/dist/node-thread.js",
  );
  await shell(
    folder,
    `node -e 'new (require("worker_threads").Worker)("${solver}").on("message", () => process.exit(0)).postMessage({})'`,
  );
  expect(await shell(folder, `${sarp} bench a.txt --out runs`)).toContain("ils: 1 run");

  const child = spawn(sarp, ["web", "--port", "0"]);
  const [origin] = /http\S+/.exec(await once(child.stdout, "data"));
  const statuses = await Promise.all(
    ["", "app.js", "prover.js"].map(async (file) => (await fetch(origin + file, { method: "HEAD" })).status),
  );
  child.kill();
  expect(statuses).toEqual([200, 200, 200]);
});

it.concurrent.each(PUBLISHED)("packs %s cleanly", async (folder) => {
  await released();
  const { name, version } = manifestOf(folder);
  const tarball = join(tarballs, `${name.replace("@sarp/", "sarp-")}-${version}.tgz`);
  const files = (await shell(scratch, `tar tzf ${tarball}`))
    .trim()
    .split("\n")
    .map((file) => file.replace("package/", ""));
  expect(files.filter((file) => !/^(dist|bin|schema)\//.test(file) || /\.test\./.test(file)).sort()).toEqual([
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  await shell(scratch, `${PUBLINT} run --strict ${tarball}`);
  if (folder === "apps/cli") return;
  // The packages are ES modules only.
  const { problems } = await checkPackage(createPackageFromTarballData(new Uint8Array(readFileSync(tarball))));
  expect(problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind))).toEqual([]);
});

it.concurrent.each(LIBRARIES)(
  "installs @sarp/%s alone, for JavaScript, strict TypeScript and a browser",
  async (name) => {
    await released();
    const folder = emptyProject(name);
    await shell(folder, `${INSTALL} @sarp/${name}`);
    const installed = (file) => join(folder, "node_modules", file);
    expect(existsSync(installed("highs"))).toBe(name === "exact");
    expect(readdirSync(installed("@sarp")).sort()).toEqual(
      [
        ...new Set([
          name,
          "model",
          ...({ exact: ["solver"], dispatch: ["solver"], study: ["dispatch", "generator", "plot", "solver"] }[name] ??
            []),
        ]),
      ].sort(),
    );
    const { version } = JSON.parse(readFileSync(installed(`@sarp/${name}/package.json`), "utf8"));
    // Pending changesets may raise any version; the trial one raises at least this.
    expect(version).toBe(JSON.parse(readFileSync(join(copy, "packages", name, "package.json"), "utf8")).version);
    if (name === "plot") expect(version).not.toBe(manifestOf("packages/plot").version);

    const [example] = blocksOf(`packages/${name}/README.md`, "js");
    for (const file of ["example.js", "typed.ts"]) writeFileSync(join(folder, file), example);
    const printed = await shell(folder, "node example.js");
    // The line that an example logs is followed by a comment with what it prints.
    expect(printed.trim()).toBe(/console\.log.*\/\/ (.*)/.exec(example)[1]);
    expect(typeErrorsOf(join(folder, "typed.ts"))).toEqual([]);

    const { outputFiles } = await build({
      entryPoints: [join(folder, "example.js")],
      bundle: true,
      write: false,
      format: "esm",
      platform: "browser",
      external: name === "exact" ? ["node:module"] : [],
    });
    // HiGHS needs a real browser, and the web app's tests give it one. The others need nothing but these globals.
    if (name === "exact") return;
    const logged = [];
    const globals = {
      performance,
      TextDecoder,
      TextEncoder,
      MessageChannel,
      AbortController,
      setTimeout,
      console: { log: (...values) => logged.push(values.join(" ")) },
    };
    await runInNewContext(`(async () => { ${outputFiles[0].text} })()`, globals);
    expect(logged).toEqual([printed.trim()]);
  },
);
