// Spark's scorer, in SQL so that it runs on the executors. It follows score-text.ts, which explains the steps.

import { lambda, quoteText, struct } from '../../frame/functions/spark-spelling.js';
import { sparkLabelIndex } from '../primitives.js';
import { EXCLAIMED, KIND, lexicon, MODIFIER, NEGATED, UNKNOWN } from './lexicon.js';
import { ABBREVIATION, escaped, MARKS, PARAGRAPH_BREAK, QUOTES, SPACE, SPREAD_EMOTICON } from './token-rules.js';

const TOKEN = `[${escaped(MARKS)}]|${ABBREVIATION}|[^ ]*[^ .${escaped(MARKS)}]|\\.{3,}|\\.`;

const ENTRIES = 'ARRAY<STRUCT<kind: INT, polarity: DOUBLE, subjectivity: DOUBLE, intensity: DOUBLE, modifier: INT>>';

const START = {
  phrases: 0,
  polaritySum: '0D',
  subjectivitySum: '0D',
  polarity: '0D',
  subjectivity: '0D',
  intensity: '1D',
  factor: '1D',
  modifier: MODIFIER.none,
  negating: false,
};

const structOf = (fields: object): string => struct(Object.entries(fields));
const clamp = (value: string): string => `greatest(-1D, least(${value}, 1D))`;
const replaced = (text: string, pattern: string, by: string): string =>
  `regexp_replace(${text}, ${quoteText(pattern)}, ${quoteText(by)})`;

export function scoreSql(text: string): string {
  const paragraphs = `split(coalesce(${text}, ''), ${quoteText(PARAGRAPH_BREAK)})`;
  const tokens = `flatten(transform(${paragraphs}, ${lambda(tokensOf)}))`;
  return `aggregate(transform(${tokens}, ${lambda(lookUp)}), ${structOf(START)}, ${lambda(step)}, ${lambda(finish)})`;
}

function tokensOf(paragraph: string): string {
  const spaced = replaced(replaced(paragraph, `${SPACE}|(?=n't)`, ' '), `[${QUOTES}]`, ' $0 ');
  const tokens = `array_join(regexp_extract_all(${spaced}, ${quoteText(TOKEN)}, 0), ' ')`;
  // Cut at both ends of each emoticon, every second piece is one.
  const pieces = `split(${replaced(tokens, SPREAD_EMOTICON, '\t$0\t')}, '\t')`;
  const closeUp = lambda((piece, place) => `if(${place} % 2 = 1, replace(${piece}, ' '), ${piece})`);
  return `split(lower(array_join(transform(${pieces}, ${closeUp}), '')), ' ')`;
}

function lookUp(token: string): string {
  const known = lexicon();
  const entries = `from_json(${quoteText(JSON.stringify([...known.values(), UNKNOWN]))}, '${ENTRIES}')`;
  const place = `coalesce(${sparkLabelIndex(token, [...known.keys()])}, ${known.size})`;
  return structOf({ entry: `${entries}[${place}]`, length: `length(${token})` });
}

function step(state: string, token: string): string {
  const entry = `${token}.entry`;
  const is = (kind: number): string => `${entry}.kind = ${kind}`;
  const kept = Object.fromEntries(Object.keys(START).map((name) => [name, `${state}.${name}`]));
  const scaledBy = (intensity: string): object => ({
    polarity: clamp(`${entry}.polarity * ${intensity}`),
    subjectivity: clamp(`${entry}.subjectivity * ${intensity}`),
  });
  const newPhrase = (factor: string): object => ({
    phrases: `${state}.phrases + 1`,
    polaritySum: `${state}.polaritySum + ${state}.polarity * ${factor}`,
    subjectivitySum: `${state}.subjectivitySum + ${state}.subjectivity`,
    ...scaledBy('1D'),
  });

  const factorIf = (negated: string, otherwise: string): string => `if(${negated}, ${NEGATED}D, ${otherwise})`;
  const afterWord = (factor: string): object => ({
    intensity: `if(${state}.negating, 1D / ${entry}.intensity, ${entry}.intensity)`,
    factor: factorIf(`${state}.negating`, factor),
    modifier: `${entry}.modifier`,
    negating: false,
  });
  const word = structOf({ ...kept, ...newPhrase(`${state}.factor`), ...afterWord('1D') });
  const modifiedWord = structOf({ ...kept, ...scaledBy(`${state}.intensity`), ...afterWord(`${state}.factor`) });

  const negating = `(${is(KIND.negation)} OR ${state}.negating AND ${token}.length <= 1)`;
  const negatesAdverb = `(${negating} AND ${state}.modifier = ${MODIFIER.lyAdverb})`;
  const afterOther = {
    ...kept,
    polarity: `if(${is(KIND.exclamation)}, ${clamp(`${state}.polarity * ${EXCLAIMED}D`)}, ${state}.polarity)`,
    factor: factorIf(negatesAdverb, `${state}.factor`),
    modifier: `if(${token}.length > 2 AND NOT ${negatesAdverb}, ${MODIFIER.none}, ${state}.modifier)`,
    negating: `${negating} AND NOT ${negatesAdverb}`,
  };
  const emoticon = structOf({ ...afterOther, ...newPhrase(afterOther.factor), intensity: '1D', factor: '1D' });

  return `CASE
    WHEN ${is(KIND.other)} AND ${state}.modifier = ${MODIFIER.none} AND NOT ${state}.negating THEN ${state}
    WHEN ${is(KIND.word)} THEN if(${state}.modifier = ${MODIFIER.none}, ${word}, ${modifiedWord})
    WHEN ${is(KIND.emoticon)} THEN ${emoticon}
    ELSE ${structOf(afterOther)} END`;
}

function finish(state: string): string {
  const mean = (sum: string): string => `(${sum}) / greatest(${state}.phrases, 1)`;
  return structOf({
    polarity: mean(`${state}.polaritySum + ${state}.polarity * ${state}.factor`),
    subjectivity: mean(`${state}.subjectivitySum + ${state}.subjectivity`),
  });
}
