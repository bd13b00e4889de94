import type { Field } from './data-type.js';
import type { Attribute } from './expression.js';
import type { Plan } from './plan.js';
import type { TextOptions } from './text-options.js';

export type FileFormat = 'csv' | 'json' | 'parquet';

/** The format, columns and first rows of a file, found by reading only its start. */
export interface Survey {
  readonly format: FileFormat;
  /** For CSV, the cells of the header or else of the first row. For JSON, the keys of the first objects. */
  readonly columns: readonly string[];
  /** The first rows, where the format is text. */
  readonly sample: readonly Readonly<Record<string, unknown>>[];
  /** For CSV, the first rows as lists of cells, from the header on. */
  readonly rows?: readonly (readonly string[])[];
  /** For CSV, the columns whose decimal mark is a comma. */
  readonly decimalCommas?: readonly string[];
}

export interface BadRow {
  readonly file: string;
  readonly line: number;
  /** Present where one value is at fault. */
  readonly column?: string;
  readonly value?: string | null;
  /** What is wrong, and how to mend it. */
  readonly cause: string;
  /** The whole row. */
  readonly text: string;
}

/** How a text file is read. The Spark engine ignores these options, because the cluster does the reading. */
export interface Reading {
  /** The column that must hold an id in every row. */
  readonly idColumn?: string;
  /** Whether a CSV row with nothing but separators is skipped. */
  readonly dropsEmptyRows?: boolean;
  readonly notify?: (notice: string) => void;
  /** Receives each bad row. With it, a bad row is skipped and does not stop the read. */
  readonly onBadRow?: (row: BadRow) => void;
  /** Reports progress, in bytes of the file as it is on disk. */
  readonly onRead?: (bytes: number) => void;
  /** Stops the read after this many rows. */
  readonly limit?: number;
}

export interface FileSource extends Reading, Readonly<TextOptions> {
  readonly format: FileFormat;
  /** A file, a folder of part files, a zip or a pattern. */
  readonly path: string;
  /** For text formats, the columns to read, bound by name. */
  readonly schema?: readonly Field[];
  readonly header?: boolean;
  readonly inferSchema?: boolean;
}

/**
 * Turns a batch of a file's rows into the rows to keep. If `isStreamed`, the batch is a whole file that is parsed as the
 * returned plan runs, so it must not be queried. If that plan fails, the file is read again in stored batches.
 */
export type Reduce = (rows: Plan, isStreamed: boolean) => Promise<Plan>;

export interface ReducedFile {
  readonly plan: Plan;
  /** The columns that the file has. */
  readonly found: readonly string[];
  /** How many rows the streamed batches had. */
  readonly streamedRows: number;
}

export interface FileTarget {
  readonly format: FileFormat;
  readonly path: string;
  readonly header?: boolean;
  readonly sep?: string;
  /** What to do if the path exists. */
  readonly mode: 'error' | 'overwrite' | 'ignore';
  /** Columns of the plan whose values name folders, and stay out of the files. */
  readonly partitionBy: readonly Attribute[];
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

export interface RemoteFile {
  /** Its path below the folder that was listed, or empty where that path is the file itself. */
  readonly name: string;
  readonly bytes: number;
}

/** Rows that an engine holds. It is plain JSON, so that it can be handed to another process. */
export interface TableQuery {
  readonly columns: readonly Field[];
  /** Selects those columns, in order. */
  readonly sql: string;
}

/** A cluster session for a child process to use. The parent can close it even after the child was killed. */
export interface ChildSession {
  /** The server's host and port. */
  readonly endpoint: string;
  /** The environment variables that tell the child process how to reach the server. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The id that the child passes to its engine. It tags the child's queries and views. */
  readonly scope: string;
  /**
   * Cancels the child's queries and frees its cached rows. Says whether the parent's own connection broke or went
   * silent meanwhile. Rejects with an EngineError if the parent lost the cluster.
   */
  close(): Promise<{ wasDisturbed: boolean }>;
}

/** The extra abilities of an engine that runs on other machines and has its own file system. */
export interface Cluster {
  /** Makes it wait seconds for a cluster that has stopped answering, and not minutes. Call it before the first query. */
  shortenPatience(): void;
  /** Rejects with an EngineError unless the cluster answers. */
  ping(): Promise<void>;
  /** Lists the files under a path, at any depth. Returns undefined if the path does not exist. */
  listFiles(path: string): Promise<RemoteFile[] | undefined>;
  /** Reads a whole file into memory, so use it only for small files. */
  readFile(path: string): Promise<Uint8Array>;
  /** Makes the plan's rows available to `attachTable` in other sessions, until this session closes. */
  shareTable(plan: Plan): Promise<TableQuery>;
  attachTable(table: TableQuery): Plan;
  createChildSession(): ChildSession;
}

/** Runs plans, and reads and writes files. A DataFrame needs nothing else from its host. */
export interface Engine {
  /** Present if the engine runs on other machines. */
  readonly cluster?: Cluster;
  /** Runs the plan. Each row is an array of plain JS values, in the order of the plan's output. */
  collect(plan: Plan): Promise<unknown[][]>;
  /** Like `collect`, but in batches, and it holds only a bounded number of rows at a time. */
  stream(plan: Plan): AsyncIterable<unknown[][]>;
  /** Returns the plan's SQL and the engine's physical plan, without running it. */
  explain(plan: Plan): Promise<string>;
  /** A faster `collect` for a plan of doubles with no nulls. It returns an array for each column. */
  collectDoubles?(plan: Plan): Promise<Float64Array[]>;
  /** Marks the plan for caching. The next query that needs its rows stores them, until `uncache`. */
  cache(plan: Plan): void;
  uncache(plan: Plan): void;
  /** Detects the format from the file's content, not its extension. `knownNames` help to recognise a header row. */
  surveyFile(path: string, knownNames: readonly string[], options: TextOptions): Promise<Survey>;
  /** Returns a plan for the file's rows. A column of the schema that the file lacks is left out of its output. */
  openFile(source: FileSource): Promise<Plan>;
  /**
   * Like `openFile`, but applies `reduce` to each batch of rows as it is read, so that the rows it drops are never
   * stored.
   */
  openFileReduced(source: FileSource, reduce: Reduce): Promise<ReducedFile>;
  /** The data files in a folder, at any depth, each as its path below that folder with `/` between the parts. */
  listParts(path: string): Promise<string[]>;
  /** Writes the plan's rows. If the plan fails, an existing target is left as it was. */
  writeFile(plan: Plan, target: FileTarget): Promise<void>;
  /** Trains once for each seed, on a plan of one `array<string>` column. A result has no words if none reaches `minCount`. */
  trainWord2Vec(sentences: Plan, settings: Word2VecSettings, seeds: readonly number[]): Promise<WordVectors[]>;
  /** Cancels the running queries, which then reject. */
  interrupt?(): void;
  close(): Promise<void>;
}
