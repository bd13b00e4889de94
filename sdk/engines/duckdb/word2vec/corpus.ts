import type { DuckDBIntegerVector } from '@duckdb/node-api';
import type { Database } from '../database.js';

export const END_OF_SENTENCE = -1;

export interface Corpus {
  /** The vocabulary, most frequent first. */
  readonly words: readonly string[];
  readonly counts: readonly number[];
  /** Each sentence as positions in `words`, followed by END_OF_SENTENCE. Other words are left out. */
  readonly tokens: Int32Array;
}

let lastCorpus = 0;

/** Counts and numbers the words inside DuckDB, so that only integers cross into JS. */
export function readCorpus(database: Database, sentencesSql: string, minCount: number): Promise<Corpus> {
  const wordType = `word_${++lastCorpus}`;
  return database.connected(async (connection) => {
    await connection.run(`CREATE TEMP TABLE sentences AS FROM (${sentencesSql}) AS source(words)`);
    await connection.run(
      `CREATE TEMP TABLE vocabulary AS
       SELECT word, count(*) AS n FROM (SELECT unnest(words) AS word FROM sentences) WHERE word IS NOT NULL
       GROUP BY word HAVING n >= ${minCount} ORDER BY n DESC, word`,
    );
    const vocabulary = await (await connection.run('FROM vocabulary')).getRows();
    const words = vocabulary.map(([word]) => word as string);
    const counts = vocabulary.map(([, count]) => Number(count));
    if (words.length === 0) return { words, counts, tokens: new Int32Array() };

    await connection.run(`CREATE TEMP TYPE ${wordType} AS ENUM (SELECT word FROM vocabulary)`);
    // Sorted by content, so that the corpus does not depend on the order in which threads deliver rows.
    const result = await connection.run(
      `SELECT unnest(list_append(ids, ${END_OF_SENTENCE})) FROM (
         SELECT list_transform(list_filter(TRY_CAST(words AS ${wordType}[]), lambda word: word IS NOT NULL),
                               lambda word: enum_code(word)::INTEGER) AS ids
         FROM sentences ORDER BY ids)
       WHERE len(ids) > 0`,
    );
    const tokens = new Int32Array(result.rowCount);
    let filled = 0;
    for (let index = 0; index < result.chunkCount; index++) {
      const ids = result.getChunk(index).getColumnVector(0) as DuckDBIntegerVector;
      for (let row = 0; row < ids.itemCount; row++) tokens[filled++] = ids.getItem(row) as number;
    }
    return { words, counts, tokens };
  });
}
