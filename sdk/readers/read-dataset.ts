import * as z from 'zod';
import type { DataFrame } from '../frame/data-frame.js';
import { parseOptions } from '../options.js';
import { getSession, Session } from '../session.js';
import { printable } from '../system/printable.js';
import { DatasetFolder, type QueryWords } from './dataset-folder.js';
import { type Notify, readTable } from './read-table.js';
import { type Product, type ProductProcessed, type Review, TABLES, type TableLayout } from './tables.js';

export interface ReadOptions {
  /** By default, the shared session. */
  session?: Session;
  /** Told of anything that the reader changed, such as a repeated id. By default, it is printed on stderr. */
  onNotice?: (notice: string) => void;
}

export interface Dataset {
  product: DataFrame<Product>;
  review: DataFrame<Review>;
  productProcessed: DataFrame<ProductProcessed>;
  /** The query words for task 5. */
  words: QueryWords;
}

/** @internal */
export const printNotice: Notify = (notice) => console.error(`notice: ${printable(notice)}`);

function settingsFor(reader: string, options?: ReadOptions): Required<ReadOptions> {
  const shape = {
    session: z.custom<Session>((value) => value instanceof Session, 'expected a session').optional(),
    onNotice: z.custom<Notify>((value) => typeof value === 'function', 'expected a function').optional(),
  };
  const { session = getSession(), onNotice = printNotice } = parseOptions(reader, shape, options);
  return { session, onNotice };
}

/** Reads a folder with `product.*` and `review.*`, or with the course's file names. */
export async function readDataset(folder: string, options?: ReadOptions): Promise<Dataset> {
  const { session, onNotice } = settingsFor('readDataset()', options);
  const dataset = await DatasetFolder.open(session, folder, onNotice);
  const frameOf = async <Row extends object>(name: keyof typeof TABLES): Promise<DataFrame<Row>> => {
    const { frame } = await dataset.table(name);
    return frame.derive(frame.plan);
  };
  return {
    product: await frameOf('product'),
    review: await frameOf('review'),
    productProcessed: await frameOf('productProcessed'),
    words: await dataset.words(),
  };
}

async function readOne<Row extends object>(
  reader: string,
  path: string,
  layout: TableLayout,
  options?: ReadOptions,
): Promise<DataFrame<Row>> {
  const { session, onNotice } = settingsFor(reader, options);
  const { frame } = await readTable(session, path, layout, onNotice);
  return frame.derive(frame.plan);
}

/** Reads one file of product metadata: the course's CSV, Amazon 2014 lines, or Parquet. */
export function readProducts(path: string, options?: ReadOptions): Promise<DataFrame<Product>> {
  return readOne('readProducts()', path, TABLES.product, options);
}

/** Reads the reviewer, product and rating from one file of reviews. */
export function readReviews(path: string, options?: ReadOptions): Promise<DataFrame<Review>> {
  return readOne('readReviews()', path, TABLES.review, options);
}
