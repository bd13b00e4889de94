import type { Schema } from '../frame/row-types.js';

export type Product = {
  /** The product's id, which is unique. It may be all digits, with leading zeros. */
  asin: string;
  /** One category and the product's rank in it. May be empty. */
  salesRank: Record<string, number> | null;
  /** Category paths, each with its most general name first. May be `[]`, `[[]]` or `[['']]`. */
  categories: string[][] | null;
  /** May be empty. */
  title: string | null;
  /** A 32-bit float. */
  price: number | null;
  /** Lists of ids under `also_bought`, `also_viewed`, `bought_together` and `buy_after_viewing`. An id may name no product. */
  related: Record<string, string[]> | null;
};

export type Review = {
  reviewerID: string | null;
  /** May name no product. */
  asin: string | null;
  /** The rating. */
  overall: number | null;
};

/** A product whose missing or empty title and category have become `unknown`. */
export type ProductProcessed = {
  asin: string;
  title: string;
  category: string;
};

export interface TableLayout {
  readonly schema: Schema;
  /** What its file may be called, before the first dot: our own name, then the course's. */
  readonly fileNames: readonly string[];
  /** Whether `asin` identifies a row. */
  readonly uniqueIds: boolean;
}

export const TABLES = {
  product: {
    schema: {
      asin: 'string',
      salesRank: 'map<string,int>',
      categories: 'array<array<string>>',
      title: 'string',
      price: 'float',
      related: 'map<string,array<string>>',
    },
    fileNames: ['product', 'metadata_header'],
    uniqueIds: true,
  },
  review: {
    schema: { reviewerID: 'string', asin: 'string', overall: 'float' },
    fileNames: ['review', 'user_reviews_train'],
    uniqueIds: false,
  },
  productProcessed: {
    schema: { asin: 'string', title: 'string', category: 'string' },
    fileNames: ['product_processed'],
    uniqueIds: true,
  },
} as const satisfies Record<string, TableLayout>;

export type TableName = keyof typeof TABLES;
