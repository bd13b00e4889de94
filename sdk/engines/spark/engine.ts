import { randomUUID } from 'node:crypto';
import type {
  Cluster,
  Engine,
  FileSource,
  FileTarget,
  Guest,
  RemoteFile,
  Survey,
  TableQuery,
  Word2VecSettings,
  WordVectors,
} from '../../frame/engine.js';
import { newAttribute } from '../../frame/expression.js';
import type { Plan } from '../../frame/plan.js';
import { closedError } from '../closed.js';
import { PlanRunner } from '../sql/plan-runner.js';
import { parseAddress, type SparkAddress } from './address.js';
import type { Connection } from './connection.js';
import { sparkDialect } from './dialect.js';
import { releaseAtExit } from './interrupt.js';
import { trainWord2Vec } from './word2vec.js';

const HOST_PING_MS = 2000;

/** Runs plans on a Spark cluster, through Spark Connect. The gRPC and Arrow code loads with the first query. */
export class SparkEngine implements Engine, Cluster {
  readonly cluster: Cluster = this;
  readonly #addressText: string;
  readonly #address: SparkAddress;
  readonly #scope: string;
  readonly #runner = new PlanRunner(sparkDialect(this), {
    store: async (sql) => (await this.#connect()).store(sql),
    drop: async (view) => (await this.#connect()).drop(view),
  });
  #connection: Promise<Connection> | undefined;
  #keepAtExit: (() => void) | undefined;
  #closed = false;

  constructor(address: string, scope: string = randomUUID()) {
    this.#addressText = address;
    this.#address = parseAddress(address);
    this.#scope = scope;
  }

  collect(plan: Plan): Promise<unknown[][]> {
    const types = plan.output.map(({ type }) => type);
    return this.#run(plan, (connection, sql) => connection.rows(sql, types));
  }

  async explain(plan: Plan): Promise<string> {
    const sql = this.#runner.compile(plan);
    return `== SQL ==\n${sql}\n\n${await (await this.#connect()).explain(sql)}`;
  }

  cache(plan: Plan): void {
    this.#runner.cache(plan);
  }

  uncache(plan: Plan): void {
    this.#runner.uncache(plan);
  }

  async survey(path: string): Promise<Survey> {
    const { surveyFile } = await import('./files/open-file.js');
    return surveyFile(await this.#connect(), path);
  }

  async open(source: FileSource): Promise<Plan> {
    const { openFile } = await import('./files/open-file.js');
    return this.attach(await openFile(await this.#connect(), source));
  }

  async openReduced(
    source: FileSource,
    reduce: (rows: Plan) => Promise<Plan>,
  ): Promise<{ plan: Plan; found: string[] }> {
    const whole = await this.open(source);
    return { plan: await reduce(whole), found: whole.output.map(({ name }) => name) };
  }

  async write(plan: Plan, target: FileTarget): Promise<void> {
    const { writeFile } = await import('./files/write-file.js');
    await this.#run(plan, (connection, sql) => writeFile(connection, sql, plan.output, target));
  }

  trainWord2Vec(sentences: Plan, settings: Word2VecSettings): Promise<WordVectors> {
    return this.#run(sentences, (connection, sql) => trainWord2Vec(connection, sql, settings));
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await (await this.#connection?.catch(() => undefined))?.release();
    this.#keepAtExit?.();
  }

  async check(): Promise<void> {
    await (await this.#connect()).ping();
  }

  async list(path: string): Promise<RemoteFile[] | undefined> {
    const { listFiles } = await import('./files/storage.js');
    return listFiles(await this.#connect(), path);
  }

  async read(path: string): Promise<Uint8Array> {
    const { readBytes } = await import('./files/storage.js');
    return readBytes(await this.#connect(), path);
  }

  async share(plan: Plan): Promise<TableQuery> {
    const view = await this.#run(plan, (connection, sql) => connection.view(sql, true));
    return { sql: `SELECT * FROM ${view}`, columns: plan.output.map(({ name, type }) => ({ name, type })) };
  }

  attach({ sql, columns }: TableQuery): Plan {
    return { kind: 'scan', owner: this, sql, output: columns.map(newAttribute) };
  }

  invite(): Guest {
    const scope = randomUUID();
    const keepAtExit = releaseAtExit({ address: this.#address, scope });
    // The host learns of a silent server as soon as its guest does. Nor may its session go idle, and take the tables with it.
    const timer = setInterval(() => this.check().catch(() => undefined), HOST_PING_MS).unref();
    return {
      endpoint: this.#address.endpoint,
      variables: { SPARK_REMOTE: this.#addressText, SPARK_CONNECT_AUTHENTICATE_TOKEN: this.#address.token },
      scope,
      dismiss: async () => {
        clearInterval(timer);
        try {
          await this.check();
          await (await this.#newConnection(scope)).release();
        } finally {
          keepAtExit();
        }
      },
    };
  }

  #run<T>(plan: Plan, use: (connection: Connection, sql: string) => Promise<T>): Promise<T> {
    return this.#runner.run(plan, async (sql) => use(await this.#connect(), sql));
  }

  async #connect(): Promise<Connection> {
    if (this.#closed) throw closedError();
    this.#connection ??= this.#newConnection(this.#scope).then(async (connection) => {
      try {
        await connection.open();
      } catch (error) {
        connection.close();
        this.#connection = undefined;
        throw error;
      }
      this.#keepAtExit = releaseAtExit({ address: this.#address, scope: this.#scope });
      return connection;
    });
    return this.#connection;
  }

  async #newConnection(scope: string): Promise<Connection> {
    const { Connection } = await import('./connection.js');
    return new Connection(this.#address, scope);
  }
}
