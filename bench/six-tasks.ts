import { featurelab, markdownTable, medianRun, timed } from './measure.js';

/** Times `featurelab run` as a whole process: for each task alone, then for all six. */
export async function benchSixTasks(data: string, runs: number): Promise<string> {
  const rows: string[][] = [];
  for (const tasks of ['1', '2', '3', '4', '5', '6', '1,2,3,4,5,6']) {
    const label = tasks.length === 1 ? `task ${tasks}` : 'all six';
    const { seconds } = await medianRun(label, runs, () =>
      timed(() => featurelab('run', '--data', data, '--task', tasks)),
    );
    rows.push([label, seconds.toFixed(1)]);
  }
  return markdownTable(['`featurelab run`', 'seconds'], rows);
}
