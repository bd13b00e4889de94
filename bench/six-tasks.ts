import { join } from 'node:path';
import { shippedFile } from '../sdk/system/shipped-file.js';
import { featurelab, markdownTable, medianRun, output, timed } from './measure.js';

const TASKS = ['1', '2', '3', '4', '5', '6'];

/**
 * Times `featurelab run` as a whole process, for each task alone and for all six. The peer is plain PySpark: all six
 * as a whole process, and each task inside that process, with Spark already started.
 */
export async function benchSixTasks(data: string, folder: string, python: string, runs: number): Promise<string> {
  const results = join(folder, 'pyspark');
  const args = [shippedFile('reference/pyspark/solution.py'), '--data', data, '--out', results];
  const env = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: python };
  const peer = await medianRun('PySpark', runs, () =>
    timed((): Record<string, number> => JSON.parse(output(python, args, env))),
  );
  // A peer's time counts only if its answers are right.
  featurelab('verify', results, '--data', data);

  const rows: string[][] = [];
  for (const tasks of [...TASKS, TASKS.join()]) {
    const label = tasks.length === 1 ? `task ${tasks}` : 'all six';
    const { seconds } = await medianRun(label, runs, () =>
      timed(() => featurelab('run', '--data', data, '--task', tasks)),
    );
    const peerSeconds = peer.result[tasks] ?? peer.seconds;
    rows.push([label, seconds.toFixed(1), peerSeconds.toFixed(1), `${(peerSeconds / seconds).toFixed(1)}×`]);
  }
  return markdownTable(['work', 'featurelab, s', 'PySpark, s', 'speed-up'], rows);
}
