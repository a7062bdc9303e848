import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { InputError } from "@sarp/model";
import type { Command } from "commander";
import { count, withExamples } from "../flags/parsers.js";
import { print } from "../io/terminal.js";

const LOOPBACK = "127.0.0.1";
const HIGHEST_PORT = 65_535;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
};

export function addWeb(program: Command): void {
  const command = program
    .command("web")
    .description("serve the web app on this computer")
    .option("--port <n>", "0 takes any free one", count, 7277);
  withExamples(command, "web --port 8080").action(run);
}

async function run({ port }: { port: number }): Promise<void> {
  if (port > HIGHEST_PORT) throw new InputError(`--port must be at most ${HIGHEST_PORT}`);
  // The page is held in memory, so no request ever becomes a path on disk.
  const folder = new URL("./web/", import.meta.url);
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]));
  const server = createServer(({ method, url = "/", headers }, response) => {
    const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const body = files.get(path);
    // Another host name means that a foreign page has pointed its own name at us.
    if (!/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(headers.host ?? "")) response.writeHead(403).end();
    else if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          "content-type": TYPES[extname(path)],
          "x-content-type-options": "nosniff",
          "cache-control": "no-cache",
        })
        .end(body);
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      reject(
        new InputError(
          `cannot serve on port ${port}: ${error.code === "EADDRINUSE" ? "it is in use" : error.message}; choose another with --port`,
        ),
      );
    });
    server.listen(port, LOOPBACK, resolve);
  });
  print(`Open http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ in a browser. Ctrl-C stops the server.`);
}
