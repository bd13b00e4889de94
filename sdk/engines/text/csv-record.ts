// The careful way to read one CSV record, for the few that need it. The text has a character for each byte.

export interface CsvSyntax {
  readonly delimiter: string;
  /** Whether a space follows each separator. */
  readonly spaced?: boolean;
  /** Whether a quote inside quotes is written \", as Spark does, and not "". */
  readonly backslashes?: boolean;
}

export interface CsvCells {
  /** Null for a cell with nothing in it, not even quotes. */
  readonly cells: (string | null)[];
  /** Past the line end. */
  readonly end: number;
}

/** `open` where the text ends inside quotes, and `stray` where more text follows a closing quote. */
export function readRecord(text: string, start: number, syntax: CsvSyntax): CsvCells | 'open' | 'stray' {
  const { delimiter, spaced } = syntax;
  const isCellEnd = (at: number): boolean =>
    at >= text.length || text[at] === '\n' || text[at] === '\r' || text.startsWith(delimiter, at);
  const cells: (string | null)[] = [];
  let at = start;
  for (;;) {
    if (spaced && cells.length > 0 && text[at] === ' ') at++;
    const from = at;
    if (text[at] === '"') {
      const close = closingQuote(text, at + 1, syntax);
      if (close < 0) return 'open';
      const inner = text.slice(from + 1, close);
      cells.push(syntax.backslashes ? inner.replace(/\\(["\\])/g, '$1') : inner.replaceAll('""', '"'));
      for (at = close + 1; !isCellEnd(at); at++) if (text[at] !== ' ') return 'stray';
    } else {
      while (!isCellEnd(at)) at++;
      cells.push(text.slice(from, at) || null);
    }
    if (!text.startsWith(delimiter, at)) return { cells, end: at + (text.startsWith('\r\n', at) ? 2 : 1) };
    at += delimiter.length;
  }
}

function closingQuote(text: string, from: number, { backslashes }: CsvSyntax): number {
  for (let at = from; at < text.length; at++) {
    if (backslashes ? text[at] === '\\' : text[at] === '"' && text[at + 1] === '"') at++;
    else if (text[at] === '"') return at;
  }
  return -1;
}

/** Past the end of the line that holds `from`. */
export function lineEnd(text: string, from: number): number {
  const lineBreak = /\r\n?|\n|$/g;
  lineBreak.lastIndex = from;
  lineBreak.test(text);
  return lineBreak.lastIndex;
}

export const isBlank = (cell: string | null | undefined): boolean => !cell || /^[ \t]*$/.test(cell);
