import type { Field } from './data-type.js';
import type { Plan } from './plan.js';

export type FileFormat = 'csv' | 'json' | 'parquet';

/** What the start of a file shows. */
export interface Survey {
  readonly format: FileFormat;
  /** For CSV, the cells of the header or else of the first row. For JSON, the keys of the first objects. */
  readonly columns: readonly string[];
  /** The first rows, where the format is text. */
  readonly sample: readonly Readonly<Record<string, unknown>>[];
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

/** How a text file is read. An engine that leaves the reading to a cluster heeds none of it. */
export interface Reading {
  /** The column that must hold an id in every row. */
  readonly idColumn?: string;
  /** Whether a CSV row with nothing but separators is passed over. */
  readonly dropsEmptyRows?: boolean;
  readonly notify?: (notice: string) => void;
  /** Where it is given, a bad row goes here and the read goes on. */
  readonly onBadRow?: (row: BadRow) => void;
  /** Told of the stored bytes as they are used. */
  readonly onRead?: (bytes: number) => void;
}

export interface FileSource extends Reading {
  readonly format: FileFormat;
  /** A file, a folder of part files, a zip or a pattern. */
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
  /** On a cluster, the files that are at the path now, if it exists. */
  readonly existing?: readonly RemoteFile[];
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

/** A session that another process opens, and that this one can end even after that process was killed. */
export interface Guest {
  /** The server's host and port. */
  readonly endpoint: string;
  /** The environment in which the other process finds the server. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly scope: string;
  /** Cancels its queries and frees its rows. Rejects with an EngineError if the cluster has been lost. */
  dismiss(): Promise<void>;
}

/** What an engine adds when it runs elsewhere, and has files of its own. */
export interface Cluster {
  /** Rejects with an EngineError unless the cluster answers. */
  check(): Promise<void>;
  /** The files at a path, at any depth, or undefined where there is no such path. */
  list(path: string): Promise<RemoteFile[] | undefined>;
  /** For a small file only. */
  read(path: string): Promise<Uint8Array>;
  /** Lets other sessions `attach` the rows, until this one closes. */
  share(plan: Plan): Promise<TableQuery>;
  attach(table: TableQuery): Plan;
  invite(): Guest;
}

/** All that a DataFrame asks of the system that runs it. */
export interface Engine {
  readonly cluster?: Cluster;
  /** The rows, as plain JS values in the order of the plan's output. */
  collect(plan: Plan): Promise<unknown[][]>;
  explain(plan: Plan): Promise<string>;
  /** Keeps the plan's rows from the next query that needs them, until `uncache`. */
  cache(plan: Plan): void;
  uncache(plan: Plan): void;
  /** Goes by the content. `names` are those that a header may hold. */
  survey(path: string, names: readonly string[]): Promise<Survey>;
  /** A plan for the file's rows. Its output lacks any column of the schema that the file does not have. */
  open(source: FileSource): Promise<Plan>;
  /**
   * As `open`, but `reduce` is applied to each run of rows before they are kept, so that what it drops need never be
   * stored. `found` names the columns that the file has.
   */
  openReduced(source: FileSource, reduce: (rows: Plan) => Promise<Plan>): Promise<{ plan: Plan; found: string[] }>;
  /** Replaces the target. A plan that fails leaves it as it was. */
  write(plan: Plan, target: FileTarget): Promise<void>;
  /** Trains on a plan of one `array<string>` column. Gives no words if none reaches `minCount`. */
  trainWord2Vec(sentences: Plan, settings: Word2VecSettings): Promise<WordVectors>;
  /** Makes the queries that are running fail soon. */
  interrupt?(): void;
  close(): Promise<void>;
}
