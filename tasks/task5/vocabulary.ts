import { col, type DataFrame, desc, explode, lower, type ProductProcessed, split } from '../../sdk/index.js';
import { SYNONYM_COUNT } from './synonyms.js';

const MIN_COUNT = 100;

/** Each query word must be in the vocabulary, and have enough other words beside it. */
export async function findVocabularyFault(
  table: DataFrame<ProductProcessed>,
  words: readonly string[],
): Promise<string | undefined> {
  const tokens = table.select(explode(split(lower('title'), ' ')).alias('word'));
  const isRelevant = col('count').geq(MIN_COUNT).or(col('word').isin(words));
  const counts = await tokens.groupBy('word').count().filter(isRelevant).orderBy(desc('count'), 'word').collect();
  const vocabulary = counts.filter(({ count }) => count >= MIN_COUNT).map(({ word }) => word as string);
  if (vocabulary.length <= SYNONYM_COUNT) {
    return (
      `Only ${vocabulary.length} word(s) occur ${MIN_COUNT} times or more in the titles, and a word with its ${SYNONYM_COUNT} synonyms ` +
      `makes ${SYNONYM_COUNT + 1}. Use a larger dataset.`
    );
  }

  const rare = words.filter((word) => !vocabulary.includes(word));
  if (rare.length === 0) return undefined;
  const occurrences = rare.map(
    (word) => `"${word}" occurs ${counts.find((row) => row.word === word)?.count ?? 0} time(s)`,
  );
  // Long words are more often about something than short ones.
  const usable = [
    ...vocabulary.filter((word) => /^\p{L}{5,}$/u.test(word) && word !== 'unknown'),
    ...vocabulary.filter((word) => /^\p{L}+$/u.test(word)),
  ];
  return (
    `A query word must occur ${MIN_COUNT} times in the lower-case titles to be in the vocabulary, but ${occurrences.join(', ')}. ` +
    `Choose others in dataset.json, or as in --words ${[...new Set(usable)].slice(0, 3).join(',')}`
  );
}
