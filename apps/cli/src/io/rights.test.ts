import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";

const isRoot = process.getuid?.() === 0;
const [USER, COLLEAGUE] = [54321, 54322];
const TEAM = isRoot ? 54323 : process.getgroups?.().find((group) => group !== process.getgid());

// Root gives up its rights only after loading, as nobody else may be able to read the repository, or Node itself.
const contents = `import { assertWritable, writeOutput } from "./write.ts";
  if (process.getuid() === 0) process.setgroups([${TEAM}]), process.setgid(${USER}), process.setuid(${USER});
  const [folder, path, { length = 3, unchecked, input }] = JSON.parse(process.argv[1]);
  process.chdir(folder);
  try {
    if (!unchecked) assertWritable(path, [input]);
    writeOutput(path, "new".padEnd(length));
  } catch (error) {
    console.error(error.message);
  }`;
const stdin = { contents, resolveDir: join(ROOT, "apps/cli/src/io") };
const [script] = buildSync({ stdin, bundle: true, packages: "external", format: "esm", write: false }).outputFiles;

/** Writes as a command does. What is `around` it is said to the shell. */
function write(folder, path, { around = "%", ...options } = {}) {
  const line = around.replace("%", '"$0" --input-type=module -e "$1" "$2"');
  const words = [process.execPath, script.text, JSON.stringify([folder, path, options])];
  const { stdout, stderr } = spawnSync("bash", ["-c", line, ...words], {
    cwd: join(ROOT, "apps/cli"),
    encoding: "utf8",
  });
  return { stdout, stderr };
}

const SILENT = { stdout: "", stderr: "" };

/** A folder open to all, with the user's file `a`. */
function folderWith(mode, text = "the old text") {
  const folder = scratchFolder();
  const file = join(folder, "a");
  chmodSync(folder, 0o777);
  writeFileSync(file, text);
  if (isRoot) chownSync(file, USER, USER);
  chmodSync(file, mode);
  return { folder, file, read: () => readFileSync(file, "utf8") };
}

describe.skipIf(process.platform === "win32")("a user who is not root", () => {
  it.each([
    ["/dev/stdout", { stdout: "new" }],
    ["-", { stdout: "new" }],
    ["/dev/stderr", { stderr: "new" }],
    ["/dev/null", {}],
  ])("may write to %s, from any folder", (path, printed) => {
    expect(write("/", path)).toEqual({ ...SILENT, ...printed });
  });

  it("adds to a file that the shell has opened", () => {
    const { folder, file, read } = folderWith(0o644, "old ");
    expect([write(folder, "/dev/fd/7", { around: `% 7>>${file}` }), read()]).toEqual([SILENT, "old new"]);
  });

  it.each([false, true])("cannot replace a read-only file, checked beforehand or not (%s)", (unchecked) => {
    const { folder, read } = folderWith(0o444);
    expect([write(folder, "a", { unchecked }).stderr, read()]).toEqual(["a: permission is denied\n", "the old text"]);
  });

  it("may write a file in a closed folder, but make none there", () => {
    const { folder, read } = folderWith(0o644);
    chmodSync(folder, 0o555);
    expect([write(folder, "a"), read()]).toEqual([SILENT, "new"]);
    expect(write(folder, "b").stderr).toBe("b: permission is denied\n");
  });

  it.for(["their own", "a colleague's"])("keeps the owner, group and rights of %s file", (whose, { skip }) => {
    skip(TEAM === undefined, "this user has no second group");
    skip(whose !== "their own" && !isRoot, "only root can make a colleague's file");
    const { folder, file, read } = folderWith(0o660);
    chownSync(file, whose === "their own" ? -1 : COLLEAGUE, TEAM);
    const { uid, mode } = statSync(file);
    expect([write(folder, "a"), read(), readdirSync(folder)]).toEqual([SILENT, "new", ["a"]]);
    expect(statSync(file)).toMatchObject({ uid, gid: TEAM, mode });
  });

  it("writes a file under all its names, unless one of them is an input", () => {
    const { folder, file, read } = folderWith(0o644);
    linkSync(file, join(folder, "b"));
    expect(write(folder, "b", { input: "a" }).stderr).toContain("this file is also an input");
    expect([write(folder, "b", { length: 20 }), read()]).toEqual([SILENT, "new".padEnd(20)]);
  });

  it.each([10, 9000])("keeps all %d bytes of a file that is written in place, when room runs out", (size) => {
    const { folder, read } = folderWith(0o644, "o".repeat(size));
    chmodSync(folder, 0o555);
    expect(write(folder, "a", { length: 5000, around: "ulimit -f 2; %" }).stderr).toContain("would be larger");
    expect(read()).toBe("o".repeat(size));
  });
});
