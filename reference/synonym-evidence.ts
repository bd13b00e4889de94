import { lower, split, Word2Vec, type Word2VecModel } from '../sdk/index.js';
import { SEED, type Task5 } from '../tasks/task5/signature.js';
import { type QueryEvidence, SYNONYM_COUNT, type SynonymEvidence } from '../tasks/task5/synonyms.js';

const RUNS = 8;
const COURSE_NEIGHBOURS = 100;

type Inputs = Parameters<Task5>[0];

export function trainOnTitles(
  table: Inputs['productProcessed'],
  seed: number,
): Promise<Word2VecModel<'words', 'vector'>> {
  const word2vec = new Word2Vec({
    inputCol: 'words',
    outputCol: 'vector',
    minCount: 100,
    vectorSize: 16,
    numPartitions: 4,
    seed,
  });
  return word2vec.fit(table.select(split(lower('title'), ' ').alias('words')));
}

/** Trains with several seeds, to learn how far right answers differ on this dataset. */
export async function synonymEvidence({ productProcessed, words }: Inputs): Promise<SynonymEvidence> {
  const models: Word2VecModel<'words', 'vector'>[] = [];
  for (let run = 0; run < RUNS; run++) models.push(await trainOnTitles(productProcessed, SEED + run));
  const query = (word: string): QueryEvidence =>
    calibrate(
      word,
      models.map((model) => model.findSynonymsArray(word, COURSE_NEIGHBOURS).map(([near]) => near)),
    );
  const vocabulary = (await models[0]?.getVectors().select('word').collect()) ?? [];
  return {
    vocabulary: vocabulary.map(({ word }) => word),
    queries: [query(words[0]), query(words[1]), query(words[2])],
  };
}

/** Judges each run against the others, and asks of a submission just under half of what the worst run achieved. */
function calibrate(word: string, rankings: readonly string[][]): QueryEvidence {
  const neighboursIn = (runs: readonly string[][]): string[] => [
    ...new Set(runs.flatMap((ranking) => ranking.slice(0, SYNONYM_COUNT))),
  ];
  const shared = rankings.map((ranking) => {
    const others = neighboursIn(rankings.filter((other) => other !== ranking));
    return ranking.slice(0, SYNONYM_COUNT).filter((near) => others.includes(near)).length;
  });
  return {
    word,
    nearest: rankings[0] ?? [],
    neighbours: neighboursIn(rankings),
    required: Math.max(0, Math.floor((Math.min(...shared) - 1) / 2)),
  };
}
