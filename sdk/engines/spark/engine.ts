import { randomUUID } from 'node:crypto';
import type {
  ChildSession,
  Cluster,
  Engine,
  FileSource,
  FileTarget,
  Reduce,
  ReducedFile,
  RemoteFile,
  Survey,
  TableQuery,
  Word2VecSettings,
  WordVectors,
} from '../../frame/engine.js';
import { newAttribute } from '../../frame/expression.js';
import type { Plan } from '../../frame/plan.js';
import type { TextOptions } from '../../frame/text-options.js';
import { shouldWrite } from '../../frame/writer.js';
import { closedError } from '../closed.js';
import { PlanRunner } from '../sql/plan-runner.js';
import { PATIENCE_VARIABLE, parseAddress, type SparkAddress } from './address.js';
import type { SparkConnection } from './connection.js';
import { sparkDialect } from './dialect.js';
import { releaseAtExit } from './interrupt.js';
import { newViewName } from './view-names.js';
import { trainWord2Vec } from './word2vec.js';

const PARENT_PING_MS = 2000;
/** Long enough for a busy driver's garbage collection. */
const SHORT_PATIENCE_SECONDS = 15;

/** Runs plans on a Spark cluster, through Spark Connect. The gRPC and Arrow code loads with the first query. */
export class SparkEngine implements Engine, Cluster {
  readonly cluster: Cluster = this;
  readonly #addressText: string;
  #address: SparkAddress;
  readonly #scope: string;
  readonly #hasParent: boolean;
  readonly #runner = new PlanRunner(sparkDialect(this), {
    newName: () => newViewName(this.#scope),
    store: async (sql, view) => (await this.#connect()).store(sql, view),
    drop: async (view) => (await this.#connect()).drop(view),
  });
  #connection: Promise<SparkConnection> | undefined;
  #cancelExitRelease: (() => void) | undefined;
  #closed = false;

  /** `scope` comes from the parent's `createChildSession`. */
  constructor(address: string, scope?: string) {
    this.#addressText = address;
    this.#address = parseAddress(address);
    this.#scope = scope ?? randomUUID();
    this.#hasParent = scope !== undefined;
  }

  collect(plan: Plan): Promise<unknown[][]> {
    const types = plan.output.map(({ type }) => type);
    return this.#run(plan, (connection, sql) => connection.rows(sql, types));
  }

  async *stream(plan: Plan): AsyncGenerator<unknown[][]> {
    const types = plan.output.map(({ type }) => type);
    const connection = await this.#connect();
    yield* this.#runner.stream(plan, (sql) => connection.stream(sql, types));
  }

  async explain(plan: Plan): Promise<string> {
    const sql = this.#runner.sqlOf(plan);
    return `== SQL ==\n${sql}\n\n${await (await this.#connect()).explain(sql)}`;
  }

  cache(plan: Plan): void {
    this.#runner.cache(plan);
  }

  uncache(plan: Plan): void {
    this.#runner.uncache(plan);
  }

  async surveyFile(path: string, names: readonly string[], options: TextOptions): Promise<Survey> {
    const { surveyFile } = await import('./files/open-file.js');
    return surveyFile(await this.#connect(), path, { ...options, names });
  }

  async openFile(source: FileSource): Promise<Plan> {
    const { openFile } = await import('./files/open-file.js');
    return this.attachTable(await openFile(await this.#connect(), source));
  }

  async openFileReduced(source: FileSource, reduce: Reduce): Promise<ReducedFile> {
    const whole = await this.openFile(source);
    return { plan: await reduce(whole, false), found: whole.output.map(({ name }) => name), streamedRows: 0 };
  }

  async listParts(path: string): Promise<string[]> {
    return ((await this.listFiles(path)) ?? []).map(({ name }) => name);
  }

  async writeFile(plan: Plan, target: FileTarget): Promise<void> {
    const existing = await this.listFiles(target.path);
    if (!shouldWrite(target.path, target.mode, existing !== undefined)) return;
    const { writeFile } = await import('./files/write-file.js');
    await this.#run(plan, (connection, sql) => writeFile(connection, sql, plan.output, target, existing));
  }

  trainWord2Vec(sentences: Plan, settings: Word2VecSettings, seeds: readonly number[]): Promise<WordVectors[]> {
    return this.#run(sentences, async (connection, sql) => {
      const trained: WordVectors[] = [];
      for (const seed of seeds) trained.push(await trainWord2Vec(connection, sql, { ...settings, seed }));
      return trained;
    });
  }

  interrupt(): void {
    this.#connection?.then((connection) => connection.interrupt()).catch(() => undefined);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await (await this.#connection?.catch(() => undefined))?.release();
    this.#cancelExitRelease?.();
  }

  shortenPatience(): void {
    this.#address = { ...this.#address, patienceSeconds: this.#address.patienceSeconds ?? SHORT_PATIENCE_SECONDS };
  }

  async ping(): Promise<void> {
    await (await this.#connect()).ping();
  }

  async listFiles(path: string): Promise<RemoteFile[] | undefined> {
    const { listFiles } = await import('./files/storage.js');
    return listFiles(await this.#connect(), path);
  }

  async readFile(path: string): Promise<Uint8Array> {
    const { readBytes } = await import('./files/storage.js');
    return readBytes(await this.#connect(), path);
  }

  async shareTable(plan: Plan): Promise<TableQuery> {
    const view = await this.#run(plan, (connection, sql) => connection.view(sql, true));
    return { sql: `SELECT * FROM ${view}`, columns: plan.output.map(({ name, type }) => ({ name, type })) };
  }

  attachTable({ sql, columns }: TableQuery): Plan {
    return { kind: 'scan', owner: this, sql, output: columns.map(newAttribute) };
  }

  createChildSession(): ChildSession {
    const scope = randomUUID();
    const cancelExitRelease = releaseAtExit({ address: this.#address, scope });
    const countDisturbances = async (): Promise<number> => (await this.#connect()).disturbances;
    const disturbancesBefore = countDisturbances().catch(() => 0);
    let loss: unknown;
    // The pings let the parent notice a frozen server as soon as the child does. They also keep the parent's
    // session from timing out, which would drop the shared tables.
    const timer = setInterval(() => this.ping().catch((error: unknown) => (loss ??= error)), PARENT_PING_MS).unref();
    const { endpoint, token, userId = '', patienceSeconds = '' } = this.#address;
    return {
      endpoint,
      variables: {
        SPARK_REMOTE: this.#addressText,
        SPARK_CONNECT_AUTHENTICATE_TOKEN: token,
        SPARK_USER: userId,
        [PATIENCE_VARIABLE]: `${patienceSeconds}`,
      },
      scope,
      close: async () => {
        clearInterval(timer);
        try {
          await this.ping();
          await (await this.#newConnection(scope, true)).release();
          if (loss) throw loss;
          return { wasDisturbed: (await countDisturbances()) > (await disturbancesBefore) };
        } finally {
          cancelExitRelease();
        }
      },
    };
  }

  #run<T>(plan: Plan, use: (connection: SparkConnection, sql: string) => Promise<T>): Promise<T> {
    return this.#runner.run(plan, async (sql) => use(await this.#connect(), sql));
  }

  async #connect(): Promise<SparkConnection> {
    if (this.#closed) throw closedError();
    this.#connection ??= this.#newConnection(this.#scope, this.#hasParent).then(async (connection) => {
      try {
        await connection.open();
      } catch (error) {
        connection.close();
        this.#connection = undefined;
        throw error;
      }
      this.#cancelExitRelease = releaseAtExit({ address: this.#address, scope: this.#scope });
      return connection;
    });
    return this.#connection;
  }

  async #newConnection(scope: string, isKnown: boolean): Promise<SparkConnection> {
    const { SparkConnection } = await import('./connection.js');
    return new SparkConnection(this.#address, scope, isKnown);
  }
}
