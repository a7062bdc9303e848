import type { Fault } from "@sarp/model";

interface Remark {
  readonly text: string;
  more: number;
}

/** Notes on how files were read. What holds for many rows is said once, at the first. */
export class Remarks {
  /** What makes the whole answer wrong if it is overlooked. These come first, and also go with a refusal. */
  readonly warnings = new Set<string>();
  private readonly said = new Map<string, Remark>();
  private readonly asides = new Map<string, { readonly source: string; readonly texts: Set<string> }>();

  /** Of a file, a sheet or a column, where a user who meant otherwise gets another answer. */
  add(remark: string | Fault): void {
    const text = typeof remark === "string" ? remark : asText(remark);
    this.said.set(text, { text, more: 0 });
  }

  /** What is only good to know. It comes last, in one line for each `source` and `topic`. */
  mention(source: string, text: string, topic = ""): void {
    const line = this.asides.get(`${topic} ${source}`) ?? { source, texts: new Set() };
    this.asides.set(`${topic} ${source}`, line);
    line.texts.add(text);
  }

  /** Of a row. Those on the same `topic` are counted, and `remark` is called only for the first. */
  addOnRow(topic: string, remark: () => Fault): void {
    const known = this.said.get(topic);
    if (known) known.more++;
    else this.said.set(topic, { text: asText(remark()), more: 0 });
  }

  list(): string[] {
    return [
      ...this.warnings,
      ...Array.from(this.said.values(), ({ text, more }) => text + moreLikeIt(more)),
      ...Array.from(this.asides.values(), ({ source, texts }) => asText({ source, cause: [...texts].join("; ") })),
    ];
  }
}

export const asText = ({ source, place, cause }: Fault): string => [source, place, cause].filter(Boolean).join(": ");

export const moreLikeIt = (count: number): string => (count > 0 ? ` (and ${count} more like it)` : "");

/** Such as "a, b and 3 more". */
export function someOf(items: readonly string[], most: number): string {
  if (items.length <= most + 1) return items.join(", ");
  return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
}
