import { handIn, type Task5, TODO } from 'featurelab';

/** Title embedding: see tasks/task5.md. */
export const task5: Task5 = async ({ productProcessed, words }) => {
  // Add titleArray, train Word2Vec on it, and add titleVector.
  const table = productProcessed;
  handIn(table);

  return {
    count_total: TODO,
    size_vocabulary: TODO,
    word_0_synonyms: TODO,
    word_1_synonyms: TODO,
    word_2_synonyms: TODO,
  };
};
