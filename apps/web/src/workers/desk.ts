import { assertFeasible, InputError } from "@sarp/model";
import { layOut } from "@sarp/plot";
import { resultOf } from "@sarp/solver";
import { isReplay } from "../state/settings.js";
import { messageOf } from "../words/plain.js";
import { adopt } from "./adopting.js";
import { Answer } from "./answer.js";
import { compareAsAsked, compareWithRidesAlone } from "./comparing.js";
import { write } from "./downloads.js";
import type { Cores, Order, Reading, Search, Sources } from "./messages.js";
import { type Opened, Reader } from "./reader.js";
import { ReplayAnswer, replayDay } from "./replaying.js";
import { letThePageDraw, sendInstance, sendReasons, sendScene, type Tell } from "./sending.js";
import { search } from "./solving.js";
import { studyLog } from "./studying.js";

/** An order at work. */
interface Task {
  readonly tell: Tell;
  /** Stop was pressed, or another order came. */
  readonly stopped: AbortSignal;
  /** Another order came. Its type is the reason. */
  readonly replaced: AbortSignal;
}

/** Does one order at a time. A new one ends the search of the last. */
export class Desk {
  private readonly reader = new Reader();
  private sources: Sources | undefined;
  private reading: Reading | undefined;
  private opened: Opened | undefined;
  private answer: Answer | undefined;
  private stopping = new AbortController();
  private replacing = new AbortController();
  private queue = Promise.resolve();

  take(order: Order, tell: Tell): void {
    if (order.type === "write") {
      const { sources, opened, answer } = this;
      write(order.download, { sources, instance: opened?.instance, answer }).then(
        (file) => tell({ type: "file", ticket: order.ticket, file }),
        (error) => tell({ type: "file", ticket: order.ticket, error: messageOf(error) }),
      );
      return;
    }
    this.stopping.abort();
    if (order.type === "stop") return;
    this.replacing.abort(order.type);
    [this.stopping, this.replacing] = [new AbortController(), new AbortController()];
    const task = { tell, stopped: this.stopping.signal, replaced: this.replacing.signal };
    this.queue = this.queue
      .then(async () => {
        if (order.type === "read") await this.read(order, task);
        else if (order.type === "solve") await this.solve(order, task);
        else if (order.type === "study") await this.study(order, task);
        else {
          const comparison = await compareAsAsked(this.current(), this.answer, order, tell, task.stopped);
          tell({ type: "comparison", comparison });
        }
      })
      .catch((error) => tell({ type: "failure", message: messageOf(error) }));
  }

  private current(): Opened {
    if (!this.opened) throw new InputError("there is nothing to plan yet");
    return this.opened;
  }

  private async read(order: Sources & { readonly plan?: string }, task: Task): Promise<void> {
    const { tell } = task;
    [this.sources, this.opened, this.answer] = [order, undefined, undefined];
    const { reading, opened } = await this.reader.read(order, (previews) => tell({ type: "previews", previews }));
    this.reading = reading;
    if (!opened) return tell({ type: "read", reading });
    await this.open(opened, reading, task);
    const answer = await adopt(opened.instance, order);
    if (answer) await this.show(answer, task);
  }

  private async solve(order: Search, task: Task): Promise<void> {
    const { tell, stopped, replaced } = task;
    this.answer = undefined;
    if (isReplay(order.search))
      return this.show(await replayDay(this.current().instance, order.search, tell, stopped), task);
    const answer = await search(this.current(), order, tell, stopped);
    await this.show(answer, task);
    const comparison = await compareWithRidesAlone(answer, replaced);
    if (comparison && !replaced.aborted) tell({ type: "comparison", comparison });
  }

  /** The answer first. Then one of its days takes the place of the open one. */
  private async study(cores: Cores, task: Task): Promise<void> {
    const { tell, stopped, replaced } = task;
    const { sources, reading } = this;
    if (!sources || !reading) throw new InputError("there is nothing to study yet");
    this.answer = undefined;
    const { findings, ...rest } = await studyLog(sources, reading, cores, tell, stopped);
    const { example } = findings;
    tell({ type: "study", study: { findings: { ...findings, example: null }, ...rest }, hasExample: example !== null });
    if (!example || replaced.aborted) return;
    const { instance, plan } = example;
    await this.open({ instance }, reading, task);
    await this.show(new Answer(instance, resultOf(assertFeasible(instance, plan))), task);
  }

  private async open(opened: Opened, reading: Reading, { tell, replaced }: Task): Promise<void> {
    this.opened = opened;
    await sendInstance(opened.instance, reading, tell);
    await sendScene("requests", () => layOut(opened.instance), tell, replaced);
  }

  /** The figures first, then the picture, and last what takes longest: the reasons, and a replay's plan with hindsight. */
  private async show(answer: Answer, { tell, replaced }: Task): Promise<void> {
    this.answer = answer;
    tell({ type: "outcome", outcome: answer.outcome() });
    await sendScene("plan", () => answer.scene(), tell, replaced);
    await letThePageDraw(answer.routes);
    if (answer.hasLeftOut() && (!replaced.aborted || replaced.reason === "compare"))
      await sendReasons(answer.scene(answer.explained()), tell);
    const replayed = answer instanceof ReplayAnswer && (await answer.besideHindsight(replaced));
    if (replayed) tell({ type: "hindsight", replayed });
  }
}
