import { DataError } from '../../system/errors.js';
import type { DataFrame } from '../frame/data-frame.js';
import type { OneColumn, OneColumnGetters } from './column-params.js';
import { inputColumn } from './input-column.js';
import type { Accessors, ValuesOf } from './params.js';
import { Estimator } from './stage.js';
import { Word2VecModel } from './word2vec-model.js';
import { WORD2VEC_PARAMS, type Word2VecOptions } from './word2vec-params.js';

export interface Word2VecParams<In extends string, Out extends string>
  extends Partial<OneColumn<In, Out>>,
    Word2VecOptions {
  /** A column of arrays of words. */
  inputCol: In;
}

/**
 * Learns a vector for each word. To transform a sentence, the model adds up its word vectors and divides by its number
 * of words, including words that have no vector.
 * @example word2vec.transform(titles).select(size(vectorToArray('v')).alias('n')).limit(1) // [{ n: 8 }]
 */
export class Word2Vec<In extends string = string, Out extends string = 'Word2Vec__output'> extends Estimator<
  Word2VecModel<In, Out>
> {
  /** @internal */
  declare state: ValuesOf<typeof WORD2VEC_PARAMS>;

  constructor(params?: Partial<Word2VecParams<In, Out>>) {
    super('Word2Vec', WORD2VEC_PARAMS, params);
  }

  /** @internal */
  async learn(frame: DataFrame): Promise<Word2VecModel<In, Out>> {
    return (await this.learnSeeds(frame, [this.state.seed]))[0] as Word2VecModel<In, Out>;
  }

  /** @internal A model for each seed. */
  async learnSeeds(frame: DataFrame, seeds: readonly number[]): Promise<Word2VecModel<In, Out>[]> {
    const { inputCol, outputCol, ...settings } = this.state;
    const { engine, plan } = frame.select(inputColumn(frame, inputCol, 'Word2Vec', 'arrays of strings').column);
    const trained = await engine.trainWord2Vec(plan, settings, seeds);
    if (trained[0]?.words.length === 0) {
      throw new DataError(
        `Word2Vec has no vocabulary: no word in "${inputCol}" occurs ${settings.minCount} times. Lower minCount, or use more rows.`,
      );
    }
    return trained.map(
      (learnt, run) => new Word2VecModel({ ...this.state, ...learnt, seed: seeds[run] as number, engine }),
    );
  }
}

export interface Word2Vec<In extends string, Out extends string>
  extends Accessors<Word2VecOptions>,
    OneColumnGetters<In, Out> {
  setInputCol<Name extends string>(name: Name): Word2Vec<Name, Out>;
  setOutputCol<Name extends string>(name: Name): Word2Vec<In, Name>;
}
