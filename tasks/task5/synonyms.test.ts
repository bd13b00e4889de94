import { expect, test } from 'vitest';
import { checkOf } from '../../test/verdict.js';
import { task5 } from './task.js';

const query = { word: 'q', nearest: [...'abcdefghijk'], neighbours: [...'abcdef'], required: 3 };
const evidence = { vocabulary: [...'abcdefghijklmnopqrstuvwxyz'], queries: [query, query, query] };
const ranked = (letters, score = (place) => 0.9 - place / 10) =>
  [...letters].map((word, place) => [word, score(place)]);

test.each([
  [ranked('abcrstuvwx'), true, true],
  [ranked('abcrstuvwx', () => 1.0000001), true, true],
  [ranked('abrstuvwxy'), 'at least 3 of the true neighbours of "q", but got 2', true],
  [ranked('lmnrstuvwx'), 'but got 0', 'at least 1 of the true neighbours'],
  [ranked('abcrstuvw'), 'expected 10 pairs, but got 9', 'expected 10 pairs'],
  [ranked('qabcrstuvw'), 'that word itself', true],
  [ranked('abcarstuvw'), '"a" twice', true],
  [ranked('abcRstuvwx'), 'words of the vocabulary, but got "R"', true],
  [ranked('abcrstuvwx', (place) => place / 10), 'the nearest word first', true],
  [ranked('abcrstuvwx', (place) => 10 - place), 'from -1 to 1', true],
])('answer %# is judged by both rule sets', (actual, ...expected) => {
  expect(['strict', 'course'].map((rules) => checkOf(task5, 'word_0_synonyms', { actual, evidence }, rules))).toEqual(
    expected.map((verdict) => verdict === true || expect.stringContaining(verdict)),
  );
});
