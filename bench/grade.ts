import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { makeClass, TIMEOUT_SECONDS } from './class.js';
import { gradesIn, gradeUntilKilled, storedRuns } from './class-run.js';
import { type Bench, featurelab, markdownTable, timed } from './measure.js';

/** Grades a made-up class once whole, once more unchanged, and once with a kill half-way. Every grade must be as predicted. */
export async function benchGrade({ folder, size = 200 }: Bench): Promise<string> {
  const { args, predicted } = await makeClass(folder, size);
  const [whole, killed] = [join(folder, 'whole'), join(folder, 'killed')];
  const rows: string[][] = [];
  const measure = async (label: string, out: string, before?: () => Promise<void>): Promise<void> => {
    console.error(label);
    const { seconds, result } = await timed(async () => {
      await before?.();
      return featurelab('grade', ...args, '--out', out);
    });
    deepStrictEqual(gradesIn(out), predicted);
    const count = Number(/^Graded (\d+)/m.exec(result)?.[1]);
    rows.push([label, `${count}`, seconds.toFixed(1), ((60 * count) / seconds).toFixed(0)]);
  };
  await measure('from nothing', whole);
  await measure('again, with nothing changed', whole);
  await measure('killed half-way, and resumed', killed, () =>
    gradeUntilKilled(args, killed, storedRuns(whole).length / 2),
  );

  const setting = `One run of each. Tasks 1 and 2 of the six, on the bundled dataset, under bubblewrap; one submission in 12 loops until its limit of ${TIMEOUT_SECONDS} s. All ${Object.keys(predicted).length} students' grades were as predicted.`;
  return `${setting}\n\n${markdownTable(['batch', 'submissions', 'seconds', 'submissions a minute'], rows)}`;
}
