import type { Fault } from "@sarp/model";

/** Notes on how tables were read. What holds for many rows is said once, at the first. */
export class Remarks {
  private readonly said = new Map<string, { readonly text: string; more: number }>();

  /** Of a file, a sheet or a column. */
  add(text: string): void {
    this.said.set(text, { text, more: 0 });
  }

  /** Of a row. Those on the same `topic` are counted, and `remark` is called only for the first. */
  addOnRow(topic: string, remark: () => Fault): void {
    const known = this.said.get(topic);
    if (known) known.more++;
    else this.said.set(topic, { text: asText(remark()), more: 0 });
  }

  list(): string[] {
    return [...this.said.values()].map(({ text, more }) => (more > 0 ? `${text} (and ${more} more like it)` : text));
  }
}

export const asText = ({ source, place, cause }: Fault): string => [source, place, cause].filter(Boolean).join(": ");
