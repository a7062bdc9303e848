import { parentPort, workerData } from "node:worker_threads";

const { port, done } = workerData;
let runs = 0;

function reply(message) {
  port.postMessage(message);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

process.on("uncaughtException", (error) => reply({ crash: error.stack }));

parentPort.on("message", async (words) => {
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed)) process[name].write = (text) => (printed[name] += Buffer.from(text));
  process.argv = [process.execPath, "sarp", ...words];
  process.exitCode = undefined;
  // Under a new address the entry runs again, while what it imports stays loaded.
  await import(`../dist/main.js?${++runs}`);
  process.stdout.removeAllListeners("error");
  for (const signal of ["SIGINT", "SIGTERM"]) process.removeAllListeners(signal);
  reply({ status: process.exitCode ?? 0, ...printed });
});
