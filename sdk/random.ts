/** A seeded generator (a Weyl sequence through an integer hash) that gives the same numbers on every machine. */
export class Random {
  #state = 0;

  /** Each list of safe integers starts a stream of its own. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) {
      this.#state = this.uint32() ^ (seed % 2 ** 32);
      this.#state = this.uint32() ^ Math.floor(seed / 2 ** 32);
    }
  }

  uint32(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  }

  /** From [0, 1). */
  fraction(): number {
    return this.uint32() / 2 ** 32;
  }

  /** An integer from 0 up to, and not including, `bound`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** Shuffles in place. */
  shuffle(items: Int32Array): Int32Array {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const moved = items[other] as number;
      items[other] = items[last] as number;
      items[last] = moved;
    }
    return items;
  }
}
