import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvFormOf } from './csv-form.js';
import { CsvSplitter } from './csv-splitter.js';
import { jsonSplitter } from './json-splitter.js';
import { Piece } from './piece.js';

/** Feeds the text in runs of the given sizes, as a stream would. */
function split(splitter, text, sizes) {
  const [records, lines, faults] = [[], [], []];
  let [rest, unread] = [Buffer.alloc(0), Buffer.from(`${text}\n`)];
  for (const size of [...sizes.filter((each) => each < unread.length / sizes.length), Number.POSITIVE_INFINITY]) {
    const bytes = Buffer.concat([rest, unread.subarray(0, size)]);
    unread = unread.subarray(size);
    const piece = new Piece(bytes);
    rest = bytes.subarray(splitter.split(bytes, piece, unread.length === 0));
    records.push(piece.bytes);
    lines.push(...piece.lines);
    faults.push(...piece.faults);
  }
  return { text: `${Buffer.concat(records)}`, lines, faults, rest: `${rest}` };
}

/** A quote inside a cell that does not start with one is text. */
const REGULAR = { record_delimiter: '\n', skip_empty_lines: true, relax_quotes: true };
const sizes = fc.array(fc.integer({ min: 1, max: 30 }));
const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
const csvSplitter = () => new CsvSplitter(csvFormOf(Buffer.from('a,b,c\n'), { quote: '"' }), false);
const awkward = fc.string({ unit: fc.constantFrom(...'a1é ,;"\\\n\r', 'b'.repeat(30)) });

test('CSV gives the cells that were written, on their lines, however the stream is cut', () => {
  const cell = fc.record({ text: awkward, quoted: fc.boolean() });
  const written = ({ text, quoted }) => (quoted || /^"|[,\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.tuple(cell, cell, cell), lineEnd)), sizes, (rows, cuts) => {
      const records = rows.map(([cells, end]) => `${cells.map(written)}${end}`);
      const { text, lines, faults } = split(csvSplitter(), records.join(''), cuts);
      expect(faults).toEqual([]);
      expect(parse(text, REGULAR)).toEqual(rows.map(([cells]) => cells.map(({ text }) => text)));
      expect(lines).toEqual(
        records.map(
          (_, index) =>
            1 +
            records
              .slice(0, index)
              .join('')
              .split(/\r\n|\r|\n/).length,
        ),
      );
    }),
    { numRuns: 1000 },
  );
});

test('any text gives regular CSV records or faults, and the same however it is cut', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'aa,,,"\\\n\r'), size: 'medium' }), sizes, (given, cuts) => {
      const whole = split(csvSplitter(), given, []);
      expect(whole.rest).toBe('');
      expect(parse(whole.text, REGULAR).map((cells) => cells.length)).toEqual(whole.lines.map(() => 3));
      expect(split(csvSplitter(), given, cuts)).toEqual(whole);
    }),
    { numRuns: 2000 },
  );
});

test('JSON lines and arrays give the objects that were written, however the stream is cut', () => {
  const text = fc.string({ unit: fc.constantFrom(...`a"'\\{}[],\n`) });
  const objects = fc.array(fc.dictionary(text, fc.oneof(text, fc.array(fc.dictionary(text, text)))));
  fc.assert(
    fc.property(objects, lineEnd, fc.boolean(), sizes, (values, end, asArray, cuts) => {
      const given = (
        asArray ? JSON.stringify(values, null, 1) : values.map((value) => JSON.stringify(value)).join('\n')
      ).replaceAll('\n', end);
      const { text, faults } = split(jsonSplitter(Buffer.from(given)), given, cuts);
      expect(faults).toEqual([]);
      expect(
        text
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line)),
      ).toEqual(values);
    }),
    { numRuns: 300 },
  );
});
