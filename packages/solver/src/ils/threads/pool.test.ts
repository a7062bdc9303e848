import { town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { solve } from "../../index.js";
import { serveSearch } from "../../worker.js";

/** A worker on this thread, behind a real message channel, that dies on its `diesAt`-th message. */
function fakeWorkers(diesAt = Infinity) {
  const log = { messages: 0, alive: 0 };
  const startWorker = () => {
    const { port1, port2 } = new MessageChannel();
    serveSearch(port2);
    log.alive++;
    return {
      postMessage: (message) =>
        ++log.messages >= diesAt
          ? setImmediate(() => port1.dispatchEvent(new Event("error")))
          : port1.postMessage(message),
      addEventListener: (type, listener) => port1.addEventListener(type, listener),
      terminate() {
        port1.close();
        log.alive--;
      },
    };
  };
  return { log, startWorker };
}

it.each([30, 300])("gives one plan for %i passengers, whether workers run, die or never start", async (passengers) => {
  const [instance, options] = [town(passengers), { threads: 3, iterations: 40_000 }];
  const alone = await solve(instance, options);
  for (const { log, startWorker } of [fakeWorkers(), fakeWorkers(6)]) {
    expect((await solve(instance, { ...options, startWorker })).routes).toEqual(alone.routes);
    expect(log.messages).toBeGreaterThan(5);
    expect(log.alive).toBe(0);
  }
  expect(alone).toMatchObject({ status: "feasible", iterations: 40_000 });
});

it("starts no worker for a short solve", async () => {
  const { log, startWorker } = fakeWorkers();
  await solve(town(10), { threads: 2, startWorker, timeLimit: 0.05 });
  await solve(town(10), { threads: 2, startWorker, iterations: 500 });
  expect(log.messages).toBe(0);
});
