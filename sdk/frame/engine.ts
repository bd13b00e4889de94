import type { Field } from './data-type.js';
import type { Plan } from './plan.js';

export type FileFormat = 'csv' | 'json' | 'parquet';

export interface FileSource {
  readonly format: FileFormat;
  /** A file, or a folder of part files. */
  readonly path: string;
  /** For text formats, the columns to read, bound by name. */
  readonly schema?: readonly Field[];
  readonly header?: boolean;
  readonly sep?: string;
  readonly inferSchema?: boolean;
}

export interface FileTarget {
  readonly format: FileFormat;
  readonly path: string;
  readonly header?: boolean;
  readonly sep?: string;
}

export interface Word2VecSettings {
  readonly vectorSize: number;
  readonly windowSize: number;
  readonly minCount: number;
  readonly numPartitions: number;
  readonly stepSize: number;
  readonly maxIter: number;
  readonly maxSentenceLength: number;
  readonly seed: number;
}

/** The vector of `words[i]` is the i-th run of `vectorSize` numbers in `vectors`. */
export interface WordVectors {
  readonly words: readonly string[];
  readonly vectors: Float32Array;
}

/** All that a DataFrame asks of the system that runs it. */
export interface Engine {
  /** The rows, as plain JS values in the order of the plan's output. */
  collect(plan: Plan): Promise<unknown[][]>;
  explain(plan: Plan): Promise<string>;
  /** Keeps the plan's rows from the next query that needs them, until `uncache`. */
  cache(plan: Plan): void;
  uncache(plan: Plan): void;
  /** A plan for the file's rows. Its output lacks any column of the schema that the file does not have. */
  open(source: FileSource): Promise<Plan>;
  /** Replaces the target whole, or not at all. */
  write(plan: Plan, target: FileTarget): Promise<void>;
  /** Trains on a plan of one `array<string>` column. Gives no words if none reaches `minCount`. */
  trainWord2Vec(sentences: Plan, settings: Word2VecSettings): Promise<WordVectors>;
  close(): Promise<void>;
}
