const ASCII = 128;
/** Node 0 is a dead end, which every character leads back to. */
const ROOT = 1;

/** Finds a stretch of ASCII text among lower-case keys, in any case, without making a string of it. */
export class WordTrie<Value> {
  /** Each character's place in a node. Those of no key share place 0. */
  readonly #places = new Uint8Array(ASCII);
  readonly #width: number;
  readonly #children: Uint16Array;
  readonly #values: Value[];

  constructor(entries: ReadonlyMap<string, Value>, missing: Value) {
    const keys = [...entries.keys()].filter((key) => /^[ -~]+$/.test(key));
    const alphabet = [...new Set(keys.join(''))];
    for (const [index, character] of alphabet.entries())
      for (const form of [character, character.toUpperCase()]) this.#places[form.charCodeAt(0)] = index + 1;
    this.#width = alphabet.length + 1;
    this.#children = new Uint16Array((keys.join('').length + 2) * this.#width);
    this.#values = [missing, missing];
    for (const key of keys) {
      let node = ROOT;
      for (const character of key) {
        const slot = node * this.#width + (this.#places[character.charCodeAt(0)] as number);
        this.#children[slot] ||= this.#values.push(missing) - 1;
        node = this.#children[slot] as number;
      }
      this.#values[node] = entries.get(key) as Value;
    }
  }

  /** Undefined where the stretch is not ASCII. */
  find(text: string, start: number, end: number): Value | undefined {
    const children = this.#children;
    const places = this.#places;
    const width = this.#width;
    let node = ROOT;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ASCII) return undefined;
      node = children[node * width + (places[code] as number)] as number;
    }
    return this.#values[node];
  }
}
