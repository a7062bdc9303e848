import type { Peers } from "../schedule/search.js";
import type { Best } from "../state/best.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

// The log's words. Each that a thread writes often has a cache line to itself.
const LINE = 16;
const LOCK = 0;
const HEAD = LINE;
const CURSORS = 2 * LINE;
/** The cursor of a thread that reads no more. */
const GONE = -1;
/** Positions wrap here, which keeps them small integers. */
const WRAP = 2 ** 29 - 1;
const TRIES_FOR_LOCK = 200;

/** The words above come first, then a cursor for each thread, then the ring: a power of two, and over half of all. */
export const bytesOfLog = (threads: number, ring = 2 ** 20): number => 4 * (CURSORS + LINE * threads + ring);

const ringOf = (memory: SharedArrayBuffer): number => 2 ** (31 - Math.clz32(memory.byteLength / 4));

/** Makes the log ready for an epoch on `lanes` threads, none of which may have begun. */
export function clearLog(memory: SharedArrayBuffer, lanes: number): void {
  const words = new Int32Array(memory);
  words.fill(0, 0, CURSORS + LINE * lanes).fill(GONE, CURSORS + LINE * lanes, words.length - ringOf(memory));
}

/**
 * Lets threads anneal one plan together. Each has its own copy, appends the changes it accepts to a ring in shared
 * memory, and replays those of the others. A change is refused if another has got to the same routes first.
 *
 * An entry is its length, its lane, the number of requests that it took out or tried, those, and its routes' nodes.
 */
export class ChangeLog implements Peers {
  private readonly words: Int32Array;
  private readonly ring: Int32Array;
  private cursor = 0;

  constructor(
    memory: SharedArrayBuffer,
    private readonly lane: number,
    private readonly solution: Solution,
    private readonly best: Best,
  ) {
    this.words = new Int32Array(memory, 0, memory.byteLength / 4 - ringOf(memory));
    this.ring = new Int32Array(memory, memory.byteLength - 4 * ringOf(memory));
  }

  catchUp(): void {
    const head = Atomics.load(this.words, HEAD);
    if (head === this.cursor) return;
    for (let at = this.cursor; at !== head; at = (at + this.read(at)) & WRAP) {
      if (this.read(at + 1) !== this.lane) this.replay(at);
    }
    this.cursor = head;
    Atomics.store(this.words, CURSORS + LINE * this.lane, head);
  }

  publish(): boolean {
    const { words } = this;
    let tries = TRIES_FOR_LOCK;
    while (Atomics.compareExchange(words, LOCK, 0, 1) !== 0) if (--tries === 0) return false;
    const head = Atomics.load(words, HEAD);
    const length = this.clashesUpTo(head) ? 0 : this.append(head, this.roomAt(head));
    Atomics.store(words, HEAD, (head + length) & WRAP);
    Atomics.store(words, LOCK, 0);
    return length > 0;
  }

  /** Frees the others from waiting for this thread to read. */
  leave(): void {
    Atomics.store(this.words, CURSORS + LINE * this.lane, GONE);
  }

  private read(at: number): number {
    return this.ring[at & (this.ring.length - 1)];
  }

  private write(at: number, word: number): void {
    this.ring[at & (this.ring.length - 1)] = word;
  }

  private clashesUpTo(head: number): boolean {
    const { touched, pending, problem } = this.solution;
    for (let entry = this.cursor; entry !== head; entry = (entry + this.read(entry)) & WRAP) {
      for (let at = entry + 3; at < entry + this.read(entry); at++) {
        const node = this.read(at);
        if (
          node >= problem.firstEnd
            ? touched.has(node - problem.firstEnd)
            : node < problem.firstDelivery && pending.has(node)
        )
          return true;
      }
    }
    return false;
  }

  /** The words that may be written without overtaking the slowest reader. */
  private roomAt(head: number): number {
    let unread = 0;
    for (let word = CURSORS; word < this.words.length; word += LINE) {
      const cursor = Atomics.load(this.words, word);
      if (cursor !== GONE) unread = Math.max(unread, (head - cursor) & WRAP);
    }
    return this.ring.length - unread;
  }

  /** Returns the entry's length, or 0 if it does not fit. */
  private append(head: number, room: number): number {
    const { touched, pending, next, problem } = this.solution;
    let length = 3 + pending.size;
    if (length > room) return 0;
    for (let index = 0; index < pending.size; index++) this.write(head + 3 + index, pending.items[index]);
    for (let index = 0; index < touched.size; index++) {
      for (let node = problem.firstStart + touched.items[index]; ; node = next[node]) {
        if (length === room) return 0;
        this.write(head + length++, node);
        if (node >= problem.firstEnd) break;
      }
    }
    this.write(head, length);
    this.write(head + 1, this.lane);
    this.write(head + 2, pending.size);
    return length;
  }

  private replay(entry: number): void {
    const { solution } = this;
    const { routeOf, next, previous, problem } = solution;
    const firstNode = entry + 3 + this.read(entry + 2);
    for (let at = entry + 3; at < firstNode; at++) {
      const request = this.read(at);
      solution.pending.add(request);
      routeOf[request] = NOWHERE;
      if (request >= problem.passengers) routeOf[request + problem.parcels] = NOWHERE;
    }
    for (let at = firstNode; at < entry + this.read(entry); at++) {
      const route = this.read(at) - problem.firstStart;
      for (let node = this.read(at); node < problem.firstEnd; node = next[node]) {
        const after = this.read(++at);
        if (next[node] !== after || previous[after] !== node) solution.link(node, after);
        routeOf[node] = route;
      }
      solution.touched.add(route);
      solution.summarise(route);
    }
    this.best.commit();
  }
}
