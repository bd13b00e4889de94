const ASCII = 128;
const SLOT_BITS = 14;
const LOWER = Uint8Array.from({ length: ASCII }, (_, code) => String.fromCharCode(code).toLowerCase().charCodeAt(0));

/** Finds a stretch of ASCII text among lower-case keys, in any case, without making a string of it. */
export class WordTable<Value> {
  /** Each holds a key's number, or 0. Most are empty, so that most misses cost one look. */
  readonly #slots = new Uint16Array(1 << SLOT_BITS);
  readonly #hashes: Int32Array;
  readonly #keys = [''];
  readonly #values: Value[];

  constructor(entries: ReadonlyMap<string, Value>, missing: Value) {
    this.#hashes = new Int32Array(entries.size + 1);
    this.#values = [missing];
    for (const [key, value] of entries) {
      if (!/^[ -~]+$/.test(key)) continue;
      const hash = [...key].reduce((sum, character) => mixed(sum, character.charCodeAt(0)), 0);
      let slot = slotOf(hash);
      while (this.#slots[slot] !== 0) slot = nextSlot(slot);
      this.#slots[slot] = this.#keys.length;
      this.#hashes[this.#keys.length] = hash;
      this.#keys.push(key);
      this.#values.push(value);
    }
  }

  /** Undefined where the stretch is not ASCII. */
  find(codes: Uint16Array, start: number, end: number): Value | undefined {
    let hash = 0;
    let allBits = 0;
    for (let at = start; at < end; at++) {
      const code = codes[at] as number;
      allBits |= code;
      hash = mixed(hash, code);
    }
    if (allBits >= ASCII) return undefined;
    for (let slot = slotOf(hash); ; slot = nextSlot(slot)) {
      const number = this.#slots[slot] as number;
      if (number === 0 || (this.#hashes[number] === hash && spells(codes, start, end, this.#keys[number] as string)))
        return this.#values[number];
    }
  }
}

/** The two cases of a letter differ in the bit for 32. */
const mixed = (hash: number, code: number): number => (Math.imul(hash, 31) + (code | 32)) | 0;

const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);

const nextSlot = (slot: number): number => (slot + 1) & ((1 << SLOT_BITS) - 1);

function spells(codes: Uint16Array, start: number, end: number, key: string): boolean {
  if (key.length !== end - start) return false;
  for (let at = start; at < end; at++) if (LOWER[codes[at] as number] !== key.charCodeAt(at - start)) return false;
  return true;
}
