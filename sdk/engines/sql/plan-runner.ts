import { inputsOf, type Plan } from '../../frame/plan.js';
import { sqlName } from './compile-expression.js';
import { compilePlan } from './compile-plan.js';
import type { Dialect } from './dialect.js';

export interface Tables {
  /** Computes a query's rows, and gives the name of the table that keeps them. */
  store(sql: string): Promise<string>;
  /** As `store`, but keeps only the first row for each value of the key columns, and sorts nothing but those. */
  storeFirstOfEach?(sql: string, keys: readonly string[]): Promise<string>;
  drop(table: string): Promise<unknown>;
}

/** A cached plan: marked at first, then being stored, and at last in its table. */
interface CacheEntry {
  stored?: Promise<void>;
  table?: string;
}

/** Turns plans into SQL, and keeps the rows of those that are cached. */
export class PlanRunner {
  readonly #dialect: Dialect;
  readonly #tables: Tables;
  readonly #cache = new WeakMap<Plan, CacheEntry>();
  readonly #unusedTables: string[] = [];
  #running = 0;

  constructor(dialect: Dialect, tables: Tables) {
    this.#dialect = dialect;
    this.#tables = tables;
  }

  cache(plan: Plan): void {
    if (!this.#cache.has(plan)) this.#cache.set(plan, {});
  }

  uncache(plan: Plan): void {
    const table = this.#cache.get(plan)?.table;
    if (table) this.#unusedTables.push(table);
    this.#cache.delete(plan);
  }

  /** Runs nothing, so a cached part that is not yet stored appears in full. */
  compile(plan: Plan): string {
    return compilePlan(plan, this.#dialect, (part) => {
      const table = this.#cache.get(part)?.table;
      return table && `SELECT * FROM ${table}`;
    });
  }

  async run<T>(plan: Plan, use: (sql: string) => Promise<T>): Promise<T> {
    // A table is dropped only when no query that was compiled against it can still be waiting to run.
    const unused = this.#running++ === 0 ? this.#unusedTables.splice(0) : [];
    try {
      for (const table of unused) await this.#tables.drop(table);
      await this.#fillCaches(plan, new Set());
      return await use(this.compile(plan));
    } finally {
      this.#running--;
    }
  }

  async #fillCaches(plan: Plan, seen: Set<Plan>): Promise<void> {
    const entry = this.#cache.get(plan);
    if (seen.has(plan) || entry?.table) return;
    seen.add(plan);
    for (const input of inputsOf(plan)) await this.#fillCaches(input, seen);
    if (!entry) return;
    entry.stored ??= this.#store(plan).then(
      (table) => {
        entry.table = table;
      },
      (error: unknown) => {
        // The next query tries again: this one may only have been cancelled.
        entry.stored = undefined;
        throw error;
      },
    );
    await entry.stored;
  }

  #store(plan: Plan): Promise<string> {
    if (plan.kind === 'deduplicate' && plan.keys.length > 0 && this.#tables.storeFirstOfEach)
      return this.#tables.storeFirstOfEach(this.compile(plan.input), plan.keys.map(sqlName));
    return this.#tables.store(this.compile(plan));
  }
}
