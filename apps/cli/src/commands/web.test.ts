import { once } from "node:events";
import { request } from "node:http";
import { ROOT, sarp, startSarp } from "@sarp/testkit";
import { expect, it, onTestFinished } from "vitest";

it("serves the page on loopback, and nothing else", async () => {
  const server = startSarp(ROOT, "web --port 0");
  onTestFinished(() => void server.kill());
  const [, port] = /127\.0\.0\.1:(\d+)/.exec(await once(server.stdout, "data"));
  const statusOf = async (options) =>
    (await once(request({ host: "127.0.0.1", port, ...options }).end(), "response"))[0].resume().statusCode;
  const asked = [
    { path: "/" },
    { path: "/app.js?v=1" },
    { path: "/../main.js" },
    { path: "/%2e%2e/package.json" },
    { method: "POST" },
    { headers: { host: "other.test" } },
  ];
  expect(await Promise.all(asked.map(statusOf))).toEqual([200, 200, 404, 404, 405, 403]);
  expect(sarp(ROOT, `web --port ${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("it is in use"),
  });
});
