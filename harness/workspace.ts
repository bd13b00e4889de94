import { join } from 'node:path';
import { DataError, FeaturelabError } from '../sdk/errors.js';
import { missingColumnError, type Table } from '../sdk/readers/read-table.js';
import type { DataSource, Task, TaskInputs } from './assignment.js';

export interface PreparedTask {
  /** For use in the grader's process. */
  readonly inputs: TaskInputs;
  /** For the task's own process: a Parquet file for each table, and the other values. */
  readonly tables: Readonly<Record<string, string>>;
  readonly values: Readonly<Record<string, unknown>>;
  readonly rowCount: number;
}

/** The data, or the set-up, leaves the task without an answer. No submission is to blame. */
export interface Fault {
  readonly fault: string;
}

export function isFault(value: object): value is Fault {
  return 'fault' in value;
}

/** Turns an error that the user can mend into a fault of one task, so that the others go on. */
export function asFault(error: unknown): Fault {
  if (error instanceof FeaturelabError) return { fault: error.message };
  throw error;
}

/** A dataset made ready for tasks. Each table is parsed and checked once, here, however many processes read it. */
export class Workspace {
  readonly source: DataSource;
  /** A scratch folder that outlives every task. */
  readonly folder: string;
  readonly #prepared = new Map<Task, Promise<PreparedTask | Fault>>();
  readonly #files = new Map<Table, Promise<string>>();

  constructor(source: DataSource, folder: string) {
    this.source = source;
    this.folder = folder;
  }

  prepare(task: Task): Promise<PreparedTask | Fault> {
    const prepared = this.#prepared.get(task) ?? this.#prepare(task).catch(asFault);
    this.#prepared.set(task, prepared);
    return prepared;
  }

  async valuesFor(task: Task): Promise<Record<string, unknown>> {
    const entries = (task.values ?? []).map(async (name) => [name, await this.source.value(name)] as const);
    return Object.fromEntries(await Promise.all(entries));
  }

  async #prepare(task: Task): Promise<PreparedTask | Fault> {
    const tables: [string, Table][] = [];
    for (const [name, columns] of Object.entries(task.tables)) {
      const table = await this.source.table(name);
      const missing = columns.find((column) => table.missingColumns.includes(column));
      if (missing) throw missingColumnError(table.path, missing);
      if (table.rowCount === 0)
        throw new DataError(`${table.path} has no rows. Use a dataset in which this table is not empty.`);
      tables.push([name, table]);
    }
    const values = await this.valuesFor(task);
    const inputs = { ...Object.fromEntries(tables.map(([name, { frame }]) => [name, frame])), ...values };
    const fault = await task.findDataFault?.(inputs);
    if (fault) return { fault };

    const files = await Promise.all(
      tables.map(async ([name, table]) => [name, await this.#parquetOf(name, table)] as const),
    );
    return {
      inputs,
      values,
      tables: Object.fromEntries(files),
      rowCount: tables.reduce((sum, [, table]) => sum + table.rowCount, 0),
    };
  }

  #parquetOf(name: string, table: Table): Promise<string> {
    if (table.storedAsIs) return Promise.resolve(table.path);
    const path = join(this.folder, `${name}.parquet`);
    const file = this.#files.get(table) ?? table.frame.write.parquet(path).then(() => path);
    this.#files.set(table, file);
    return file;
  }
}
