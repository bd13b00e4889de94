import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { DataError } from '../errors.js';
import type { DataFrame } from '../frame/data-frame.js';
import { coalesce, col, lit, nullif } from '../frame/functions/index.js';
import type { Session } from '../session.js';
import { fileError } from '../system/file-error.js';
import { readStored, type StoredFormat } from '../system/json-file.js';
import { EXTENSIONS, formatOf, type Notify, readTable, type Table } from './read-table.js';
import { TABLES, type TableName } from './tables.js';

export type QueryWords = readonly [string, string, string];

export const DEFAULT_WORDS: QueryWords = ['piano', 'rice', 'laptop'];

export const MANIFEST_NAME = 'dataset.json';

export const MANIFEST: StoredFormat<{ version: 1; words?: QueryWords }> = {
  description: 'a dataset description',
  version: 1,
  schema: z.strictObject({ version: z.literal(1), words: z.tuple([z.string(), z.string(), z.string()]).optional() }),
  fix: 'It should look like { "version": 1, "words": ["piano", "rice", "laptop"] }.',
};

/** A dataset's folder, which is only ever read. Each table is read when first asked for, and fails on its own. */
export class DatasetFolder {
  readonly #session: Session;
  readonly #folder: string;
  readonly #entries: readonly string[];
  readonly #notify: Notify;
  readonly #tables = new Map<TableName, Promise<Table>>();

  private constructor(session: Session, folder: string, entries: readonly string[], notify: Notify) {
    this.#session = session;
    this.#folder = folder;
    this.#entries = entries;
    this.#notify = notify;
  }

  static async open(session: Session, folder: string, notify: Notify): Promise<DatasetFolder> {
    const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOTDIR') throw fileError('read', folder, error);
      throw new DataError(
        `${folder} is a file, and a dataset is a folder. Name the folder that holds product.* and review.*.`,
      );
    });
    return new DatasetFolder(session, folder, entries.sort(), notify);
  }

  /** The files and folders that hold the tables. */
  get paths(): string[] {
    return Object.keys(TABLES).flatMap((name) => this.#pathsOf(name as TableName));
  }

  table(name: TableName): Promise<Table> {
    const table = this.#tables.get(name) ?? this.#read(name);
    this.#tables.set(name, table);
    return table;
  }

  async words(): Promise<QueryWords> {
    if (!this.#entries.includes(MANIFEST_NAME)) return DEFAULT_WORDS;
    return (await readStored(join(this.#folder, MANIFEST_NAME), MANIFEST)).words ?? DEFAULT_WORDS;
  }

  #pathsOf(name: TableName): string[] {
    const stems: readonly string[] = TABLES[name].fileNames;
    return this.#entries
      .filter((entry) => stems.includes(entry.toLowerCase().split('.')[0] as string) && formatOf(entry))
      .map((entry) => join(this.#folder, entry));
  }

  async #read(name: TableName): Promise<Table> {
    const [path, other] = this.#pathsOf(name);
    if (other) throw new DataError(`Both ${path} and ${other} could be the ${name} table. Move one out of the folder.`);
    if (path) return readTable(this.#session, path, TABLES[name], this.#notify);
    if (name !== 'productProcessed') {
      const [own, course] = TABLES[name].fileNames;
      throw new DataError(
        `${this.#folder} has no ${name} table. Add ${course}.csv, or a file named ${own} that ends in ${EXTENSIONS}.`,
      );
    }
    const product = await this.table('product');
    // It lacks whichever of its columns `product` cannot supply, under the name that the file should have had.
    const missingColumns = product.missingColumns.filter((column) => column === 'title' || column === 'categories');
    return { ...product, frame: processProducts(product.frame), missingColumns, storedAsIs: false };
  }
}

export function processProducts(product: DataFrame): DataFrame {
  return product.select(
    'asin',
    coalesce(nullif('title', ''), lit('unknown')).alias('title'),
    coalesce(nullif(col('categories').getItem(0).getItem(0), ''), lit('unknown')).alias('category'),
  );
}
