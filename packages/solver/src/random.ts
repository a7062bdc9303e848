/** Marsaglia's xorshift128. It is here, and not seedrandom, because the search needs it inlined and reseeded for free. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.reseed(seed);
  }

  reseed(seed: number): void {
    let mixed = scramble(Math.floor(seed / 2 ** 32)) ^ seed;
    for (let word = 0; word < 4; word++) {
      mixed = scramble(mixed + 0x9e3779b9);
      this.state[word] = mixed;
    }
  }

  /** 30 random bits, which V8 keeps as a small integer. */
  bits(): number {
    const { state } = this;
    const first = state[0] ^ (state[0] << 11);
    const last = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = last;
    state[3] = last ^ (last >>> 19) ^ first ^ (first >>> 8);
    return state[3] >>> 2;
  }

  /** Uniform on [0, 1). */
  unit(): number {
    return this.bits() * 2 ** -30;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return (this.bits() * 2 ** -30 * count) | 0;
  }

  /** Shuffles the first `count` items in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(
    items: Items,
    count: number = items.length,
  ): Items {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}

/** Spreads the bits of a 32-bit integer. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
