import { below, type Random } from "./random.js";

/** The items in random order, shuffled only as far as they are taken. */
function* shuffled<Item>(items: readonly Item[], random: Random): Generator<Item> {
  const left = [...items];
  while (left.length > 0) {
    const at = below(random, left.length);
    const item = left[at];
    left[at] = left[left.length - 1];
    left.pop();
    yield item;
  }
}

/** Up to `count` different items. One that is listed more often is more likely among them. */
export function drawDistinct<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  const drawn = new Set<Item>();
  for (const item of count > 0 ? shuffled(items, random) : []) if (drawn.add(item).size === count) break;
  return [...drawn];
}
