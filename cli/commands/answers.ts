import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { withHints } from '../../harness/audit/with-hints.js';
import type { Answer } from '../../harness/data/answers.js';
import { requireReplaceable, writeAnswers } from '../../harness/data/answers-file.js';
import { isFault } from '../../harness/judge/fault.js';
import { printFault } from '../../harness/run/print-outcome.js';
import { printDiagnostic, printResult } from '../../system/terminal.js';
import { EXIT } from '../exit-status.js';
import { addDataFlags, type DataFlags, notEmpty, withExamples } from '../flags.js';
import { select } from '../select.js';

export function addAnswers(program: Command): void {
  const command = program
    .command('answers')
    .description("save a dataset's right answers in a file, for use with --answers")
    .requiredOption('--out <file>', 'the JSON file to write', notEmpty)
    .option('--no-hints', 'skip the known mistakes; this is faster, but gives fewer hints');
  addDataFlags(command).action(answers);
  withExamples(command, '--data amazon --out answers.json');
}

async function answers(flags: DataFlags & { out: string; hints: boolean }): Promise<void> {
  const selection = await select(flags);
  await requireReplaceable(flags.out);
  await selection.withWorkspace(async (workspace) => {
    const answered: Record<string, Answer> = {};
    const plain = await selection.computeAnswers(workspace);
    for (const [index, answer] of (flags.hints ? await withHints(selection, workspace, plain) : plain).entries()) {
      const id = selection.tasks[index]?.id as string;
      if (isFault(answer)) printFault(id, answer);
      else answered[id] = answer;
    }
    const ids = Object.keys(answered);
    if (ids.length < selection.tasks.length) process.exitCode = EXIT.fault;
    if (ids.length === 0) return;
    if (process.exitCode && existsSync(flags.out))
      return printDiagnostic(
        `notice: ${flags.out} is kept as it was. Remove it first, to store only some of the answers.`,
      );
    await writeAnswers(flags.out, selection.assignment, workspace.source, answered);
    printResult(`Wrote the answers to ${ids.join(', ')} in ${flags.out}.`);
  });
}
