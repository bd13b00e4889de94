// Whole processes: featurelab's command beside plain PySpark.

import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedFile } from '../system/shipped-file.js';
import { type Bench, featurelab, markdownTable, medianRun, timed } from './measure.js';
import { type PySparkRun, timePySpark } from './pyspark.js';
import { countOnTopic } from './word2vec.js';

const TASKS = ['1', '2', '3', '4', '5', '6'];
const HEADER = ['work', 'featurelab, s', 'PySpark, s', 'speed-up'];

/** From Parquet. A task alone is a whole process for featurelab, and for PySpark a part of its one process. */
export async function benchSixTasks(bench: Bench): Promise<string> {
  const data = bench.dataset();
  const peer = await timePySpark(bench, data, ['--answers', bench.answers()]);
  const rows: string[][] = [];
  for (const task of TASKS) {
    const { seconds } = await timeRun(bench, `task ${task}`, data, task);
    rows.push(rowOf(`task ${task}`, seconds, peer.taskSeconds[task] as number));
  }
  const { seconds, result } = await timeRun(bench, 'all six', data);
  rows.push(rowOf('all six', seconds, peer.seconds));

  const { words } = JSON.parse(readFileSync(join(data, 'dataset.json'), 'utf8')) as { words: string[] };
  const [ours, theirs] = [JSON.parse(result).task5, task5Of(peer)].map((res) =>
    countOnTopic(
      words,
      words.map((_, index) => res[`word_${index}_synonyms`].map((pair: object) => Object.values(pair)[0])),
    ),
  );
  return `${tableOf(rows, peer)} Task 5's neighbours on topic: ${ours} of 30, and PySpark's ${theirs}.`;
}

/** From the course's CSV files, which each run parses anew. */
export async function benchCsv(bench: Bench): Promise<string> {
  const data = bench.dataset('csv');
  const peer = await timePySpark(bench, data, ['--answers', bench.answers()]);
  const { seconds } = await timeRun(bench, 'all six', data);
  return tableOf([rowOf('all six, from CSV', seconds, peer.seconds)], peer);
}

/** `run` does what PySpark does. `check` also checks each task's table, and grades. */
export async function benchCheck(bench: Bench): Promise<string> {
  const peer = await timePySpark(bench, shippedFile('fixtures/dataset'), []);
  const rows: string[][] = [];
  for (const command of ['check', 'run']) {
    const { seconds } = await medianRun(command, bench.runs, () => timed(() => featurelab(command)));
    rows.push(rowOf(`${command}, on the bundled data`, seconds, peer.seconds));
  }
  return tableOf(rows, peer);
}

/** Each run has an empty cache folder, and must give the reference's answers. */
function timeRun(
  { folder, runs, answers }: Bench,
  label: string,
  data: string,
  tasks = TASKS.join(),
): Promise<{ seconds: number; result: string }> {
  return medianRun(label, runs, async () => {
    process.env.FEATURELAB_CACHE = mkdtempSync(join(folder, 'cache-'));
    const run = await timed(() => featurelab('run', '--data', data, '--task', tasks, '--format', 'json'));
    writeFileSync(join(folder, 'results.json'), run.result);
    featurelab('verify', join(folder, 'results.json'), '--task', tasks, '--answers', answers());
    return run;
  });
}

function task5Of({ results }: PySparkRun): unknown {
  const folder = join(results, 'task_5.json');
  const part = readdirSync(folder).find((name) => name.startsWith('part-')) as string;
  return JSON.parse(readFileSync(join(folder, part), 'utf8'));
}

function rowOf(label: string, seconds: number, peerSeconds: number): string[] {
  return [label, seconds.toFixed(1), peerSeconds.toFixed(1), `${(peerSeconds / seconds).toFixed(1)}×`];
}

function tableOf(rows: readonly string[][], { cachesInputs }: PySparkRun): string {
  return `${markdownTable(HEADER, rows)}\n\nPySpark was faster ${cachesInputs ? 'with' : 'without'} caching its inputs.`;
}
