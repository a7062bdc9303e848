// npm runs this when it installs the repository from git. It leaves the command, with all it needs, in standalone/.
import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";

const isPnpm = /pnpm[^\\/]*$/.test(process.env.npm_execpath ?? "");
if (!isPnpm && !existsSync("standalone/dist")) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  // The settings of an outer `npm install --global` must not reach the workspace's own install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|location|omit|user_agent)/i.test(name),
  );
  // The command needs no types, and they take most of a build.
  const env = { ...Object.fromEntries(inherited), CI: "true", SARP_WITHOUT_TYPES: "true" };
  const pnpm = (line) => execSync(`npx --yes ${packageManager} ${line}`, { env, stdio: "inherit" });
  pnpm("install --frozen-lockfile --filter sarp --filter @sarp/cli...");
  pnpm("--filter @sarp/cli... run build");
  pnpm("--filter @sarp/cli deploy --prod --legacy --config.node-linker=hoisted standalone/linked");
  // npm hangs on packing the hard links that pnpm makes, so it gets copies.
  cpSync("standalone/linked", "standalone", { recursive: true, dereference: true });
  rmSync("standalone/linked", { recursive: true });
}
