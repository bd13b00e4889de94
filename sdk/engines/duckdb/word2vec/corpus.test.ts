import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Database } from '../database.js';
import { readCorpus } from './corpus.js';

const database = new Database();
afterAll(() => database.close());

const textOf = ({ words, tokens }) =>
  [...tokens]
    .map((token) => (token < 0 ? '\n' : `<${words[token]}>`))
    .join('')
    .split('\n')
    .filter(Boolean)
    .sort();

test('any words, short or long, are counted and numbered as plain JS would', async () => {
  // Around the twelve bytes that DuckDB keeps in place, and alike up to their last character.
  const word = fc.tuple(
    fc.constantFrom('', 'abcdefghij'),
    fc.string({ unit: fc.constantFrom('a', 'é', '\0', '😀'), maxLength: 2 }),
  );
  const sentence = fc.option(fc.array(fc.option(word.map((parts) => parts.join('')))));
  await fc.assert(
    fc.asyncProperty(fc.array(sentence, { maxLength: 30, size: 'max' }), async (sentences) => {
      const sql = `SELECT unnest(from_json('${JSON.stringify(sentences)}', '[["VARCHAR"]]'))`;
      const corpus = await readCorpus(database, sql, 2);
      const countOf = (text) => sentences.flat().filter((other) => other === text).length;
      const kept = sentences.map((words) => (words ?? []).filter((text) => text !== null && countOf(text) >= 2));
      expect(textOf(corpus)).toEqual(
        kept
          .map((words) => words.map((text) => `<${text}>`).join(''))
          .filter(Boolean)
          .sort(),
      );
      expect(corpus.counts).toEqual(corpus.words.map(countOf).sort((a, b) => b - a));
    }),
  );
});

test('many distinct words, over many chunks, stay apart', async () => {
  const { words, counts } = await readCorpus(database, 'SELECT [(n % 9000)::VARCHAR] FROM range(27005) AS t(n)', 3);
  expect([new Set(words).size, words.slice(0, 6).join(), counts[4], counts[5]]).toEqual([9000, '0,1,2,3,4,10', 4, 3]);
});

test('a query that fails after many rows is an error, and not a shorter corpus', async () => {
  const sql = "SELECT [CASE WHEN n = 600000 THEN error('late') ELSE 'a' END] FROM range(700000) AS t(n)";
  await expect(readCorpus(database, sql, 1)).rejects.toThrow('late');
});
