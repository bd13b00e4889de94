import { PassThrough, type Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';

export type Keyboard = Readable & {
  readonly isTTY?: boolean;
  readonly isRaw?: boolean;
  setRawMode?(raw: boolean): unknown;
};

const CTRL_C = '\x03';

const CHAINED_CALL = /^[ \t]*\.[\w$]+[(<]/;
/** A string, or else a comment. Strings are matched so that an address such as 's3://data' is not taken for one. */
const STRING_OR_COMMENT = /((['"`])(?:\\.|(?!\2)[^\\])*\2|\\.)|\/\/.*/g;

/** Lines with their breaks. A chain of calls becomes one line, since its first line would otherwise run alone. */
function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (const line of text.split(/(?<=\n|\r(?!\n))/)) {
    if (!CHAINED_CALL.test(line)) {
      lines.push(line);
      continue;
    }
    let start = '';
    while (start === '' && lines.length > 0) start = (lines.pop() as string).replace(STRING_OR_COMMENT, '$1').trimEnd();
    lines.push(start === '' ? line : start + line.trimStart());
  }
  return lines;
}

/** Hands the REPL a line only when it has answered the last. By itself it would run pasted or piped lines all at once. */
export class PacedInput extends PassThrough {
  readonly #source: Keyboard;
  #waiting: string[] = [];
  #last = '\n';
  #ended = false;
  #held = false;
  #feeding = false;

  /** `interrupt` hears of Ctrl-C first, and tells whether it has dealt with it. */
  constructor(source: Keyboard, interrupt: () => boolean) {
    super();
    this.#source = source;
    source.setEncoding('utf8');
    source.on('data', (text: string) => {
      if (text.includes(CTRL_C)) {
        this.#waiting = [];
        if (!interrupt()) this.write(CTRL_C);
        return;
      }
      this.#waiting = this.#waiting.concat(linesOf(text));
      void this.#feed();
    });
    source.on('end', () => {
      // The REPL would close without waiting for a last line that has no break.
      if (!/[\r\n]$/.test(this.#waiting.at(-1) ?? this.#last)) this.#waiting.push('\n');
      this.#ended = true;
      void this.#feed();
    });
  }

  get isRaw(): boolean | undefined {
    return this.#source.isRaw;
  }

  setRawMode(raw: boolean): this {
    this.#source.setRawMode?.(raw);
    return this;
  }

  hold(): void {
    this.#held = true;
  }

  release(): void {
    this.#held = false;
    void this.#feed();
  }

  async #feed(): Promise<void> {
    if (this.#feeding) return;
    this.#feeding = true;
    // The pause lets the REPL take each line, and so hold back the next.
    for (await setImmediate(); !this.#held && this.#waiting.length > 0; await setImmediate()) {
      this.#last = this.#waiting.shift() as string;
      this.write(this.#last);
    }
    this.#feeding = false;
    if (this.#ended && !this.#held) this.end();
  }
}
