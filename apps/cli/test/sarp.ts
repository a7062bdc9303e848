// Starting Node and loading the packages takes longer than most commands, so one thread runs all those of a test file.
// Only a process shows pipes, signals and that it ends: for those, tests take `sarp` and `startSarp` from the test kit.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { ROOT } from "@sarp/testkit";

const MOST_MILLISECONDS = 300_000;

const { port1: replies, port2: port } = new MessageChannel();
const done = new Int32Array(new SharedArrayBuffer(4));
const thread = new Worker(new URL("./sarp-thread.js", import.meta.url), {
  workerData: { port, done },
  transferList: [port],
  execArgv: [],
});
thread.unref();

/** Runs the built command in a folder. Arguments are parted by spaces, and `~/` is the repository. */
export function sarpInThread(folder, line) {
  const before = process.cwd();
  process.chdir(folder);
  Atomics.store(done, 0, 0);
  thread.postMessage(line.split(" ").map((word) => word.replace(/^~\//, ROOT)));
  Atomics.wait(done, 0, 0, MOST_MILLISECONDS);
  process.chdir(before);
  const { message = { crash: "it did not end" } } = receiveMessageOnPort(replies) ?? {};
  if (message.crash) throw new Error(`sarp ${line}: ${message.crash}`);
  return message;
}
