import { expect, test } from 'vitest';
import { frame } from '../../../test/frames.js';
import { near } from '../../../test/near.js';
import { scratchFile } from '../../../test/scratch.js';
import { SentimentScorer } from '../../index.js';

// Worked out from Pattern's figures: good is (0.7, 0.6), great (0.8, 0.75), and very (0.2, 0.3) with intensity 1.3.
// test/textblob.integration.test.ts asks TextBlob itself.
const CASES = [
  [null, 0, 0],
  ['A table.', 0, 0],
  ['GOOD, and "great"...', 0.75, 0.675],
  ['very good', 0.7 * 1.3, 0.6 * 1.3],
  ['very, to me, good', 0.7 * 1.3, 0.6 * 1.3],
  ['very table good', 0.45, 0.45],
  ['not a good', -0.35, 0.6],
  ['not so good', 0.7, 0.6],
  ['not very good', -0.35 / 1.3, 0.6 / 1.3],
  ['really not good', -0.35, 0.6],
  ["isn't good", 0.7, 0.6],
  ['good table!', 0.875, 0.6],
  ['good!!!', 1, 0.6],
  ['good :-(', -0.025, 0.8],
  ['good(!)', 0.35, 0.8],
  ['(page 8)', 0.5, 1],
  ['tables:\n\n3 chairs', 0, 0],
  ['good.great', 0, 0],
  ['not 🎹 good\u00a0é', -0.35, 0.6],
];

test("scores as TextBlob's rules do, before and after it is saved", async () => {
  const texts = frame(
    CASES.map(([text], id) => ({ id, text })),
    { id: 'int', text: 'string' },
  );
  const scorer = new SentimentScorer({ inputCol: 'text', outputCol: 'score' });
  const path = scratchFile('scorer.json', '');
  await scorer.save(path, { mode: 'overwrite' });
  for (const each of [scorer, await SentimentScorer.load(path)]) {
    const rows = await each.transform(texts).orderBy('id').collect();
    expect(rows.map(({ text, score }) => [text, score.polarity, score.subjectivity])).toEqual(near(CASES));
  }
});

test('takes only text', () => {
  const scorer = new SentimentScorer({ inputCol: 'n', outputCol: 'score' });
  expect(() => scorer.transform(frame([{ n: 1 }]))).toThrow('needs a column of text, but "n" is bigint');
});
