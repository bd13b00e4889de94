import type { QueryWords } from '../../amazon/dataset-folder.js';
import type { ProductProcessed } from '../../amazon/tables.js';
import type { DataFrame } from '../../sdk/frame/data-frame.js';
import { col, desc, explode, lower, split } from '../../sdk/frame/functions/index.js';
import { SYNONYM_COUNT } from './synonyms.js';

const MIN_COUNT = 100;
const FIRST_ROWS = 100_000;

interface Vocabulary {
  /** The commonest word comes first. */
  readonly vocabulary: readonly string[];
  /** It also knows the rare words that were asked for. */
  countOf(word: string): number;
}

/** Each query word must be in the vocabulary, and have enough other words beside it. */
export async function findVocabularyFault(
  table: DataFrame<ProductProcessed>,
  words: readonly string[],
): Promise<string | undefined> {
  // More rows only add to the counts, so a table has no fault if its first rows have none.
  const faultIn = async (rows: DataFrame<ProductProcessed>) => faultOf(await vocabularyOf(rows, words), words);
  const isLarge = (await table.count()) > FIRST_ROWS;
  return isLarge && !(await faultIn(table.limit(FIRST_ROWS))) ? undefined : faultIn(table);
}

function faultOf({ vocabulary, countOf }: Vocabulary, words: readonly string[]): string | undefined {
  if (vocabulary.length <= SYNONYM_COUNT) {
    return (
      `Only ${vocabulary.length} word(s) occur ${MIN_COUNT} times or more in the titles, and a word with its ${SYNONYM_COUNT} synonyms ` +
      `makes ${SYNONYM_COUNT + 1}. Use a larger dataset.`
    );
  }

  const rare = words.filter((word) => !vocabulary.includes(word));
  if (rare.length === 0) return undefined;
  const occurrences = rare.map((word) => `"${word}" occurs ${countOf(word)} time(s)`);
  return (
    `A query word must occur ${MIN_COUNT} times in the lower-case titles to be in the vocabulary, but ${occurrences.join(', ')}. ` +
    `Choose others in dataset.json, or as in --words "${bestWords(vocabulary).join(',')}"`
  );
}

/** The preferred words if they serve on these titles, or else three that do, if there are three. */
export async function usableWords(
  table: DataFrame<ProductProcessed>,
  preferred: QueryWords,
): Promise<QueryWords | undefined> {
  const { vocabulary } = await vocabularyOf(table, preferred);
  if (vocabulary.length <= SYNONYM_COUNT) return undefined;
  if (preferred.every((word) => vocabulary.includes(word))) return preferred;
  const [first, second, third] = bestWords(vocabulary);
  return first && second && third ? [first, second, third] : undefined;
}

async function vocabularyOf(table: DataFrame<ProductProcessed>, asked: readonly string[]): Promise<Vocabulary> {
  const tokens = table.select(explode(split(lower('title'), ' ')).alias('word'));
  const isRelevant = col('count').geq(MIN_COUNT).or(col('word').isin(asked));
  const counts = await tokens.groupBy('word').count().filter(isRelevant).orderBy(desc('count'), 'word').collect();
  return {
    vocabulary: counts.filter(({ count }) => count >= MIN_COUNT).map(({ word }) => word as string),
    countOf: (word) => counts.find((row) => row.word === word)?.count ?? 0,
  };
}

/** Long words are more often about something than short ones. */
function bestWords(vocabulary: readonly string[]): string[] {
  const words = vocabulary.filter((word) => /^\p{L}+$/u.test(word) && word !== 'unknown');
  return [...new Set([...words.filter((word) => word.length >= 5), ...words])].slice(0, 3);
}
