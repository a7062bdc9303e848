import { type Envelope, type News, type Order, type Scripts, startWorker } from "../workers/messages.js";
import { Receiver, type WholeNews } from "./receiver.js";

type Script = "host" | "host-binary" | "prover";

const scripts = new Map<Script, Promise<Blob>>();

/** Each worker's script is loaded when first needed. A script tag is the one way that works from disk too. */
export function scriptOf(name: Script): Promise<Blob> {
  const loading =
    scripts.get(name) ??
    new Promise<Blob>((resolve, reject) => {
      const element = Object.assign(document.createElement("script"), { src: `${name}.js` });
      element.addEventListener("load", () => resolve(new Blob([element.source ?? ""], { type: "text/javascript" })));
      element.addEventListener("error", () => {
        scripts.delete(name);
        reject(new Error(`${name}.js, a part of this page, could not be loaded`));
      });
      for (const type of ["load", "error"]) element.addEventListener(type, () => element.remove());
      document.head.append(element);
    });
  scripts.set(name, loading);
  return loading;
}

/** The page's end of the worker that reads, solves and writes. */
export class Host {
  private worker: Promise<Worker> | undefined;
  private script: Script = "host";
  private isReading = false;
  /** Reading, solving and studying each begin a turn, and what an earlier turn has still to say is dropped. */
  private turn = 0;
  private posted: Promise<void> | undefined;
  private readonly receiver = new Receiver();

  constructor(private readonly hear: (news: WholeNews) => void) {}

  /** Drops all that is under way, ahead of new inputs. */
  interrupt(): void {
    this.turn++;
    // Reading cannot be told to stop. An idle worker is kept, as it remembers what it has read.
    if (this.isReading) this.dismiss();
    else if (this.worker) this.order({ type: "stop" });
  }

  /** Orders keep their sequence, though one must wait for the scripts that it needs. */
  order(order: Order, scripts?: Promise<Scripts>): void {
    if (order.type === "read") {
      const needsBinary = order.files.some(({ isBinary }) => isBinary) && this.script === "host";
      if (needsBinary) {
        this.dismiss();
        this.script = "host-binary";
      }
      this.isReading = true;
    }
    if (order.type === "read" || order.type === "solve" || order.type === "study") this.turn++;
    const { turn } = this;
    this.worker ??= this.start();
    this.posted = Promise.all([this.worker, scripts, this.posted]).then(
      ([worker, loaded]) => worker.postMessage({ turn, content: { ...order, scripts: loaded } }),
      ({ message }) => (scripts ? this.receive({ turn, content: { type: "failure", message } }) : this.fail(message)),
    );
  }

  private async start(): Promise<Worker> {
    const worker = startWorker(await scriptOf(this.script), "host");
    worker.addEventListener("message", ({ data }) => this.receive(data));
    worker.addEventListener("error", ({ message }) => this.fail(message ?? "the page's worker could not start"));
    return worker;
  }

  private receive({ turn, content: news }: Envelope<News>): void {
    if (turn !== this.turn && news.type !== "file") return;
    if (news.type === "read") this.isReading = false;
    const whole = this.receiver.take(news);
    if (whole) this.hear(whole);
  }

  private fail(message: string): void {
    this.dismiss();
    this.hear({ type: "read", reading: { notes: [], needs: [], days: [], error: message } });
  }

  private dismiss(): void {
    this.worker?.then((worker) => worker.terminate()).catch(() => "it never started");
    [this.worker, this.isReading] = [undefined, false];
  }
}
