import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createSession, SentimentScorer } from '../index.js';
import { ABBREVIATIONS, EMOTICONS, lexicon } from '../sdk/features/sentiment/lexicon.js';
import { python } from './integration/python.js';
import { hasRealData, realData } from './real-data.js';

const ASK = `import json, sys, textblob
json.dump([textblob.TextBlob(text).sentiment for text in json.load(sys.stdin.buffer)], sys.stdout)`;

const textOf = (name) => (name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(realData(name))).toString();
const fromJson = (name, key) =>
  textOf(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)[key]);
const fromCsv = (name, key) => parse(textOf(name), { columns: true }).map((row) => row[key]);

const realTexts = () =>
  [
    fromJson('amazon-2014/review.jsonl.gz', 'reviewText'),
    fromJson('amazon-2018/review.json.gz', 'reviewText'),
    fromJson('raw/Software.jsonl', 'text'),
    fromJson('raw/Gift_Cards.jsonl', 'text'),
    fromCsv('raw/Books_rating.csv', 'review/text'),
    fromCsv('raw/user_reviews.csv', 'reviewText'),
  ]
    .flat()
    .filter(Boolean);

/** Each rule's triggers, run together in every way. */
function awkwardTexts() {
  const words = [
    'good',
    'BAD',
    'very',
    'really',
    'Not',
    'no',
    'never',
    "n't",
    "N'T",
    'is',
    'a',
    'Mr',
    'U.S',
    'complex',
  ];
  const faces = EMOTICONS.flatMap((group) => group.faces);
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...words) },
    { weight: 4, arbitrary: fc.constantFrom(' ', ' ', ' ', '\n', '\r\n\r\n', '\t', '\u00a0', '\x1c') },
    { weight: 3, arbitrary: fc.constantFrom(...`..!!()'"“’,:;-|*>8oOD/éİ🎹\u212a`, '...', '(!)') },
    fc.constantFrom(...ABBREVIATIONS),
    fc.constantFrom(...faces, ...faces.map((face) => [...face].join(' '))),
  );
  const numRuns = Number(process.env.FEATURELAB_TEST_RUNS ?? 60) * 50;
  return fc.sample(fc.string({ unit: piece, maxLength: 24, size: 'max' }), { numRuns, seed: 1 });
}

describe.each([
  ['every word of the lexicon', () => [...lexicon().keys()].map((word) => `${word} not good, ${word} bad`), true],
  ['awkward texts', awkwardTexts, true],
  ['the real reviews', realTexts, hasRealData],
])('%s', (_, makeTexts, available) => {
  let texts = [];
  let expected = [];
  beforeAll(() => {
    texts = available ? makeTexts() : [];
    expected = JSON.parse(execFileSync(python(), ['-c', ASK], { input: JSON.stringify(texts), maxBuffer: 2 ** 28 }));
  });

  test.skipIf(!available).each(['duckdb', 'Spark'])("score TextBlob's numbers on %s", async (engine) => {
    const session = createSession(engine === 'duckdb' ? { engine } : {});
    onTestFinished(() => session.close());
    expect(session.engine.cluster !== undefined).toBe(engine === 'Spark');
    const scored = new SentimentScorer({ inputCol: 'text', outputCol: 'score' }).transform(
      session.createDataFrame(texts.map((text, id) => ({ id, text }))),
    );
    const rows = await scored.select('id', 'score.polarity', 'score.subjectivity').collect();
    const differing = rows
      .filter(({ id, ...ours }) => !Object.values(ours).every((value, at) => Math.abs(value - expected[id][at]) < 1e-9))
      .map((row) => ({ ...row, text: texts[row.id], textblob: expected[row.id] }));
    expect(rows.length).toBe(texts.length);
    expect(rows.length).toBeGreaterThan(2000);
    expect(differing).toEqual([]);
  });
});
