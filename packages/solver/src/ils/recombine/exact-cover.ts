import type { Work } from "../../work.js";

export interface Piece {
  readonly rows: readonly number[];
  /** Not negative. */
  readonly loss: number;
}

/** Covers each row by exactly one piece, at the least loss in all. Depth first, on the row with the fewest choices. */
export class ExactCover<Own extends Piece> {
  /** The best cover so far, for one who stops the search. */
  best: Own[] | undefined = undefined;
  /** From the least loss up. The arrays below go by position in it. */
  private readonly pieces: readonly Own[];
  private readonly loss: Float64Array;
  /** What it loses for each of its rows. */
  private readonly share: Float64Array;
  /** A piece's rows: as a bit set with an array for each word, and as a list from its `first` up to the next one's. */
  private readonly words: readonly Int32Array[];
  private readonly rows: Int32Array;
  private readonly first: Int32Array;
  /** By depth: the pieces that still fit. */
  private readonly open: Int32Array[];
  private readonly taken: number[] = [];
  private readonly isCovered: Uint8Array;
  private readonly choices: Int32Array;
  /** By row: the least that any piece loses for each of its rows. */
  private readonly leastShare: Float64Array;
  private limit = 0.5;

  constructor(
    rowCount: number,
    pieces: readonly Own[],
    /** In pieces looked at. When it is spent, the best cover so far counts. */
    private effort: number,
  ) {
    this.pieces = pieces.toSorted((a, b) => a.loss - b.loss);
    this.loss = new Float64Array(pieces.length);
    this.share = new Float64Array(pieces.length);
    this.words = Array.from({ length: (rowCount + 31) >> 5 }, () => new Int32Array(pieces.length));
    this.rows = new Int32Array(pieces.reduce((sum, { rows }) => sum + rows.length, 0));
    this.first = new Int32Array(pieces.length + 1);
    this.open = [new Int32Array(pieces.length)];
    for (let piece = 0; piece < pieces.length; piece++) {
      const { rows, loss } = this.pieces[piece];
      for (let at = 0; at < rows.length; at++) this.words[rows[at] >> 5][piece] |= 1 << rows[at];
      this.rows.set(rows, this.first[piece]);
      this.first[piece + 1] = this.first[piece] + rows.length;
      this.loss[piece] = loss;
      this.share[piece] = loss / rows.length;
      this.open[0][piece] = piece;
    }
    this.isCovered = new Uint8Array(rowCount);
    this.choices = new Int32Array(rowCount);
    this.leastShare = new Float64Array(rowCount);
  }

  /** Undefined if no cover was found that loses less than `limit`. */
  *find(limit: number): Work<Own[] | undefined> {
    // A low limit is far quicker, and finds the greatest gains.
    for (const share of [0.3, 0.55, 0.8, 1]) {
      this.limit = share * limit;
      const count = this.countBelow(this.open[0], this.loss.length, this.limit);
      const row = this.scarcestRow(count, 0);
      if (row !== undefined) yield* this.extend(row, count, 0);
      if (this.best) break;
    }
    return this.best;
  }

  private *extend(row: number, count: number, loss: number): Work {
    const { taken } = this;
    const word = this.words[row >> 5];
    const open = this.open[taken.length];
    for (let index = 0; index < count; index++) {
      const piece = open[index];
      const sum = loss + this.loss[piece];
      if (this.effort < 0 || sum >= this.limit) return;
      if ((word[piece] & (1 << row)) === 0) continue;
      const before = this.effort;
      const left = this.take(piece, count, sum);
      const next = this.scarcestRow(left, sum);
      if (this.effort >> 16 !== before >> 16) yield;
      if (next !== undefined) yield* this.extend(next, left, sum);
      this.setCovered(taken.pop() as number, 0);
    }
  }

  /** Lists the open pieces that still fit beside it, and returns how many they are. */
  private take(piece: number, count: number, sum: number): number {
    const { taken, words } = this;
    const open = this.open[taken.length];
    taken.push(piece);
    this.setCovered(piece, 1);
    this.open[taken.length] ??= new Int32Array(open.length);
    const still = this.open[taken.length];
    let left = this.countBelow(open, count, this.limit - sum);
    this.effort -= left + (this.isCovered.length >> 2);
    for (let word = 0; word < words.length; word++)
      left = keepApart(words[word], words[word][piece], word === 0 ? open : still, left, still);
    return left;
  }

  private countBelow(open: Int32Array, count: number, room: number): number {
    let below = 0;
    for (let step = 1 << (31 - Math.clz32(count | 1)); step > 0; step >>= 1)
      if (below + step <= count && this.loss[open[below + step - 1]] < room) below += step;
    return below;
  }

  /** Undefined where there is no need to go on: all rows are covered, or the rest cannot be within the limit. */
  private scarcestRow(count: number, sum: number): number | undefined {
    const { isCovered, choices, leastShare, rows, first } = this;
    const open = this.open[this.taken.length];
    choices.fill(0);
    leastShare.fill(Infinity);
    for (let index = 0; index < count; index++) {
      const piece = open[index];
      const share = this.share[piece];
      for (let at = first[piece], end = first[piece + 1]; at < end; at++) {
        const row = rows[at];
        choices[row]++;
        if (share < leastShare[row]) leastShare[row] = share;
      }
    }
    let scarcest = -1;
    let least = sum;
    for (let row = 0; row < isCovered.length; row++) {
      if (isCovered[row]) continue;
      least += leastShare[row];
      if (scarcest < 0 || choices[row] < choices[scarcest]) scarcest = row;
    }
    if (least >= this.limit) return undefined;
    if (scarcest >= 0) return scarcest;
    this.best = this.taken.map((piece) => this.pieces[piece]);
    this.limit = sum;
    return undefined;
  }

  private setCovered(piece: number, value: number): void {
    for (let at = this.first[piece]; at < this.first[piece + 1]; at++) this.isCovered[this.rows[at]] = value;
  }
}

/** Copies the first `count` pieces whose word shares no bit with `bits`, without a branch. Returns how many those are. */
function keepApart(word: Int32Array, bits: number, from: Int32Array, count: number, to: Int32Array): number {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const piece = from[index];
    to[kept] = piece;
    kept += Math.clz32(word[piece] & bits) >> 5;
  }
  return kept;
}
