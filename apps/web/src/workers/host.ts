// The worker that holds the instance and its plan. It reads, solves, checks and writes, so that the page only draws.
import { serveStudy } from "@sarp/study/worker";
import { Desk } from "./desk.js";
import type { Envelope, Order } from "./messages.js";

if (self.name === "search") serveStudy(self);
else {
  const desk = new Desk();
  self.addEventListener("message", ({ data: { turn, content } }: MessageEvent<Envelope<Order>>) =>
    desk.take(content, (news) => self.postMessage({ turn, content: news })),
  );
}
