import * as z from 'zod';
import { DataError } from '../errors.js';
import type { DataFrame } from '../frame/data-frame.js';
import { coalesce, col, lit, nullif } from '../frame/functions/index.js';
import type { Session } from '../session.js';
import { readStored, type StoredFormat } from '../system/json-file.js';
import { joinLocation } from '../system/location.js';
import { type Folder, openFolder } from './folder.js';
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
  readonly #folder: Folder;
  readonly #notify: Notify;
  readonly #tables = new Map<TableName, Promise<Table>>();

  private constructor(session: Session, folder: Folder, notify: Notify) {
    this.#session = session;
    this.#folder = folder;
    this.#notify = notify;
  }

  static async open(session: Session, folder: string, notify: Notify): Promise<DatasetFolder> {
    return new DatasetFolder(session, await openFolder(session, folder), notify);
  }

  /** Tells these tables from any others, wherever the folder lies. */
  fingerprint(): Promise<string> {
    return this.#folder.fingerprint(Object.keys(TABLES).flatMap((name) => this.#entriesOf(name as TableName)));
  }

  table(name: TableName): Promise<Table> {
    const table = this.#tables.get(name) ?? this.#read(name);
    this.#tables.set(name, table);
    return table;
  }

  async words(): Promise<QueryWords> {
    if (!this.#folder.entries.includes(MANIFEST_NAME)) return DEFAULT_WORDS;
    return (
      (await readStored(joinLocation(this.#folder.path, MANIFEST_NAME), MANIFEST, this.#folder.read)).words ??
      DEFAULT_WORDS
    );
  }

  #entriesOf(name: TableName): string[] {
    const stems: readonly string[] = TABLES[name].fileNames;
    return this.#folder.entries.filter(
      (entry) => stems.includes(entry.toLowerCase().split('.')[0] as string) && formatOf(entry),
    );
  }

  async #read(name: TableName): Promise<Table> {
    const [path, other] = this.#entriesOf(name).map((entry) => joinLocation(this.#folder.path, entry));
    if (other) throw new DataError(`Both ${path} and ${other} could be the ${name} table. Move one out of the folder.`);
    if (path) return readTable(this.#session, path, TABLES[name], this.#notify);
    if (name !== 'productProcessed') {
      const [own, course] = TABLES[name].fileNames;
      throw new DataError(
        `${this.#folder.path} has no ${name} table. Add ${course}.csv, or a file named ${own} that ends in ${EXTENSIONS}.`,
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
