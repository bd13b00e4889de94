import type { Engine, FileSource, FileTarget, Word2VecSettings, WordVectors } from '../../frame/engine.js';
import { newAttribute } from '../../frame/expression.js';
import { inputsOf, type Plan } from '../../frame/plan.js';
import { writeWhole } from '../../system/write-whole.js';
import { compilePlan } from '../sql/compile-plan.js';
import type { Dialect } from '../sql/dialect.js';
import { Database } from './database.js';
import { duckdbDialect } from './dialect.js';
import { Udfs } from './udfs.js';
import { toJs } from './values.js';
import { copySql } from './write-file.js';

/** A cached plan: marked at first, then being stored, and at last in its table. */
interface CacheEntry {
  stored?: Promise<void>;
  table?: string;
}

/** Runs plans on DuckDB, inside this process. */
export class DuckDbEngine implements Engine {
  readonly #threads: number | undefined;
  readonly #database: Database;
  readonly #udfs: Udfs;
  readonly #dialect: Dialect;
  readonly #cache = new WeakMap<Plan, CacheEntry>();
  readonly #unusedTables: string[] = [];
  #running = 0;

  constructor(threads?: number) {
    this.#threads = threads;
    this.#database = new Database(threads);
    this.#udfs = new Udfs(this.#database);
    this.#dialect = duckdbDialect(this.#database, (call) => this.#udfs.nameFor(call));
  }

  async collect(plan: Plan): Promise<unknown[][]> {
    const rows = await this.#run(plan, (sql) => this.#database.rows(sql));
    return rows.map((row) => plan.output.map(({ type }, index) => toJs(row[index], type)));
  }

  async explain(plan: Plan): Promise<string> {
    const sql = await this.#compile(plan);
    const rows = await this.#database.rows(`EXPLAIN ${sql}`);
    return `== SQL ==\n${sql}\n\n== Physical Plan ==\n${rows.map((row) => row[1]).join('\n')}`;
  }

  cache(plan: Plan): void {
    if (!this.#cache.has(plan)) this.#cache.set(plan, {});
  }

  uncache(plan: Plan): void {
    const table = this.#cache.get(plan)?.table;
    if (table) this.#unusedTables.push(table);
    this.#cache.delete(plan);
  }

  async open(source: FileSource): Promise<Plan> {
    const { openFile } = await import('./files/open-file.js');
    const { sql, columns } = await openFile(this.#database, source);
    return { kind: 'scan', owner: this.#database, sql, output: columns.map(newAttribute) };
  }

  write(plan: Plan, target: FileTarget): Promise<void> {
    return writeWhole(target.path, async (draft) => {
      await this.#run(plan, (sql) => this.#database.rows(copySql(sql, plan.output, target, draft)));
    });
  }

  async trainWord2Vec(sentences: Plan, settings: Word2VecSettings): Promise<WordVectors> {
    const [{ readCorpus }, { train }] = await Promise.all([
      import('./word2vec/corpus.js'),
      import('./word2vec/train.js'),
    ]);
    const corpus = await this.#run(sentences, (sql) => readCorpus(this.#database, sql, settings.minCount));
    return { words: corpus.words, vectors: await train(corpus, settings, this.#threads) };
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  async #run<T>(plan: Plan, use: (sql: string) => Promise<T>): Promise<T> {
    // A table is dropped only when no query that was compiled against it can still be waiting to run.
    const unused = this.#running++ === 0 ? this.#unusedTables.splice(0) : [];
    try {
      for (const table of unused) await this.#database.rows(`DROP TABLE ${table}`);
      await this.#fillCaches(plan, new Set());
      return await use(await this.#compile(plan));
    } catch (error) {
      throw this.#udfs.causeOf(error);
    } finally {
      this.#running--;
    }
  }

  async #compile(plan: Plan): Promise<string> {
    const sql = compilePlan(plan, this.#dialect, (part) => {
      const table = this.#cache.get(part)?.table;
      return table && `FROM ${table}`;
    });
    await this.#udfs.ready();
    return sql;
  }

  async #fillCaches(plan: Plan, seen: Set<Plan>): Promise<void> {
    const entry = this.#cache.get(plan);
    if (seen.has(plan) || entry?.table) return;
    seen.add(plan);
    for (const input of inputsOf(plan)) await this.#fillCaches(input, seen);
    if (!entry) return;
    entry.stored ??= this.#compile(plan).then(async (sql) => {
      entry.table = await this.#database.store(sql);
    });
    await entry.stored;
  }
}
