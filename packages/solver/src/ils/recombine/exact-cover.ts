import type { Work } from "../../work.js";

export interface Piece {
  readonly rows: readonly number[];
  /** Not negative. */
  readonly loss: number;
}

/** Covers each row by exactly one piece, at the least loss in all. Depth first, on the row with the fewest choices. */
export class ExactCover<Own extends Piece> {
  private readonly isCovered: Uint8Array;
  private readonly choices: Int32Array;
  /** By row: the least that any piece loses for each of its rows. */
  private readonly leastShare: Float64Array;
  private readonly taken: Own[] = [];
  private best: Own[] | undefined = undefined;
  private limit = 0.5;

  constructor(
    rows: number,
    /** In pieces looked at. When it is spent, the best cover so far counts. */
    private effort: number,
  ) {
    this.isCovered = new Uint8Array(rows);
    this.choices = new Int32Array(rows);
    this.leastShare = new Float64Array(rows);
  }

  /** Undefined if no cover was found that loses less than `limit`. */
  *find(pieces: readonly Own[], limit: number): Work<Own[] | undefined> {
    const sorted = pieces.toSorted((a, b) => a.loss - b.loss);
    // A low limit is far quicker, and finds the greatest gains.
    for (const share of [0.3, 0.55, 0.8, 1]) {
      this.limit = share * limit;
      yield* this.extend(sorted, 0);
      if (this.best) break;
    }
    return this.best;
  }

  private *extend(pieces: readonly Own[], loss: number): Work {
    const { isCovered, choices, leastShare, taken } = this;
    const before = this.effort;
    const open = this.stillOpen(pieces, loss);
    if (this.effort >> 15 !== before >> 15) yield;
    let [row, least] = [-1, loss];
    for (let other = 0; other < isCovered.length; other++) {
      if (isCovered[other]) continue;
      least += leastShare[other];
      if (row < 0 || choices[other] < choices[row]) row = other;
    }
    if (least >= this.limit) return;
    if (row < 0) [this.best, this.limit] = [[...taken], loss];
    for (const piece of open) {
      if (this.effort < 0 || loss + piece.loss >= this.limit) return;
      if (!piece.rows.includes(row)) continue;
      for (const own of piece.rows) isCovered[own] = 1;
      taken.push(piece);
      yield* this.extend(open, loss + piece.loss);
      taken.pop();
      for (const own of piece.rows) isCovered[own] = 0;
    }
  }

  /** Also counts each row's choices. */
  private stillOpen(pieces: readonly Own[], loss: number): Own[] {
    const { isCovered, choices, leastShare } = this;
    const open: Own[] = [];
    choices.fill(0);
    leastShare.fill(Infinity);
    this.effort -= isCovered.length >> 2;
    for (let index = 0; index < pieces.length && loss + pieces[index].loss < this.limit; index++) {
      const { rows } = pieces[index];
      let free = 0;
      while (free < rows.length && isCovered[rows[free]] === 0) free++;
      this.effort--;
      if (free < rows.length) continue;
      open.push(pieces[index]);
      const share = pieces[index].loss / rows.length;
      for (let at = 0; at < rows.length; at++) {
        choices[rows[at]]++;
        if (share < leastShare[rows[at]]) leastShare[rows[at]] = share;
      }
    }
    return open;
  }
}
