import { type Column, reducedProfit } from "./duals.js";

/** The columns found so far: the most profitable for each set of rows. */
export class ColumnPool {
  private readonly byRows = new Map<string, Column>();

  /** Returns whether it was kept. */
  add(column: Column): boolean {
    const key = column.rows.join();
    const isBest = column.profit > (this.byRows.get(key)?.profit ?? -Infinity);
    if (isBest) this.byRows.set(key, column);
    return isBest;
  }

  columns(): Column[] {
    return [...this.byRows.values()];
  }

  /** Drops those that do worst at these prices, which keeps the LP quick. */
  keepBest(count: number, prices: Float64Array): void {
    if (this.byRows.size <= count) return;
    const ranked = [...this.byRows].map(([key, column]) => ({ key, value: reducedProfit(column, prices) }));
    for (const { key } of ranked.sort((a, b) => b.value - a.value).slice(count)) this.byRows.delete(key);
  }
}
