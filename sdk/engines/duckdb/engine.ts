import type { DuckDBDataChunk, DuckDBValue } from '@duckdb/node-api';
import { ExecutionError } from '../../../system/errors.js';
import type {
  Engine,
  FileSource,
  FileTarget,
  Reduce,
  ReducedFile,
  Survey,
  TableQuery,
  Word2VecSettings,
  WordVectors,
} from '../../frame/engine.js';
import { newAttribute } from '../../frame/expression.js';
import type { Plan } from '../../frame/plan.js';
import type { TextOptions } from '../../frame/text-options.js';
import { shouldWrite } from '../../frame/writer.js';
import { PlanRunner } from '../sql/plan-runner.js';
import { Database } from './database.js';
import { duckdbDialect } from './dialect.js';
import { readDoubles } from './raw-memory.js';
import { Udfs } from './udfs.js';
import { toJs } from './values.js';
import { targetExists, writeFile } from './write-file.js';

/** Runs plans on DuckDB, inside this process. */
export class DuckDbEngine implements Engine {
  readonly #threads: number | undefined;
  readonly #database: Database;
  readonly #udfs: Udfs;
  readonly #runner: PlanRunner;

  constructor(threads?: number, memoryMb?: number) {
    this.#threads = threads;
    this.#database = new Database({ threads, memoryMb });
    this.#udfs = new Udfs(this.#database);
    this.#runner = new PlanRunner(
      duckdbDialect(this.#database, (call, isFallback) => this.#udfs.nameFor(call, isFallback)),
      {
        newName: () => this.#database.newTableName(),
        store: (sql, table) => this.#udfs.ready().then(() => this.#database.store(sql, table)),
        drop: (table) => this.#database.rows(`DROP TABLE ${table}`),
      },
    );
  }

  async collect(plan: Plan): Promise<unknown[][]> {
    return jsRows(await this.#run(plan, (sql) => this.#database.rows(sql)), plan);
  }

  async *stream(plan: Plan): AsyncGenerator<unknown[][]> {
    try {
      for await (const chunk of this.#runner.stream(plan, (sql) => this.#chunks(sql)))
        yield jsRows(chunk.getRows(), plan);
    } catch (error) {
      throw this.#udfs.causeOf(error);
    }
  }

  collectDoubles(plan: Plan): Promise<Float64Array[]> {
    return this.#run(plan, (sql) =>
      this.#database.connected(async (connection) => readDoubles(await connection.run(sql))),
    );
  }

  async explain(plan: Plan): Promise<string> {
    const sql = this.#runner.sqlOf(plan);
    await this.#udfs.ready();
    const rows = await this.#database.rows(`EXPLAIN ${sql}`);
    return `== SQL ==\n${sql}\n\n== Physical Plan ==\n${rows.map((row) => row[1]).join('\n')}`;
  }

  cache(plan: Plan): void {
    this.#runner.cache(plan);
  }

  uncache(plan: Plan): void {
    this.#runner.uncache(plan);
  }

  async surveyFile(path: string, names: readonly string[], options: TextOptions): Promise<Survey> {
    const { surveyFile } = await import('./files/open-file.js');
    return surveyFile(path, names, options);
  }

  async openFile(source: FileSource): Promise<Plan> {
    const { openFile } = await import('./files/open-file.js');
    return this.#scan(await openFile(this.#database, source));
  }

  async openFileReduced(source: FileSource, reduce: Reduce): Promise<ReducedFile> {
    const { openFile } = await import('./files/open-file.js');
    let kept: TableQuery | undefined;
    let table: string | undefined;
    const whole = await openFile(this.#database, source, async (rows, run) => {
      const plan = await reduce(this.#scan(rows), run !== undefined);
      await this.#run(plan, async (sql) => {
        // While DuckDB's threads keep calling a JS function, Node handles no signal and no timer. Batches give it turns.
        if (run && this.#udfs.areCalledIn(sql)) throw new ExecutionError('The file must be read in batches.');
        table ??= await this.#database.store(`FROM (${sql}) LIMIT 0`);
        const insert = `INSERT INTO ${table} ${sql}`;
        await (run ? run(insert) : this.#database.rows(insert));
      });
      kept = { columns: plan.output.map(({ name, type }) => ({ name, type })), sql: `FROM ${table}` };
    });
    // Parquet is not read in batches: each query reads the file itself.
    const plan = kept ? this.#scan(kept) : await reduce(this.#scan(whole), false);
    return { plan, found: whole.columns.map(({ name }) => name), streamedRows: whole.streamedRows ?? 0 };
  }

  async listParts(path: string): Promise<string[]> {
    const { listParts } = await import('./files/open-file.js');
    return listParts(path);
  }

  async writeFile(plan: Plan, target: FileTarget): Promise<void> {
    if (!shouldWrite(target.path, target.mode, targetExists(target))) return;
    await this.#run(plan, (sql) => writeFile(sql, plan.output, target, (copy) => this.#database.rows(copy)));
  }

  async trainWord2Vec(sentences: Plan, settings: Word2VecSettings, seeds: readonly number[]): Promise<WordVectors[]> {
    const [{ readCorpus }, { train }] = await Promise.all([
      import('./word2vec/corpus.js'),
      import('./word2vec/train.js'),
    ]);
    const corpus = await this.#run(sentences, (sql) => readCorpus(this.#database, sql, settings.minCount));
    const trained = await train(corpus, settings, seeds, this.#threads);
    return trained.map((vectors) => ({ words: corpus.words, vectors }));
  }

  interrupt(): void {
    this.#database.interrupt();
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  async *#chunks(sql: string): AsyncGenerator<DuckDBDataChunk> {
    await this.#udfs.ready();
    yield* this.#database.chunks(sql);
  }

  #scan({ sql, columns }: TableQuery): Plan {
    return { kind: 'scan', owner: this.#database, sql, output: columns.map(newAttribute) };
  }

  async #run<T>(plan: Plan, use: (sql: string) => Promise<T>): Promise<T> {
    try {
      return await this.#runner.run(plan, (sql) => this.#udfs.ready().then(() => use(sql)));
    } catch (error) {
      throw this.#udfs.causeOf(error);
    }
  }
}

function jsRows(rows: readonly DuckDBValue[][], { output }: Plan): unknown[][] {
  return rows.map((row) => output.map(({ type }, index) => toJs(row[index], type)));
}
