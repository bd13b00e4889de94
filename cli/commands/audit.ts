import type { Command } from 'commander';
import { auditText } from '../../harness/audit/audit-text.js';
import { printFault } from '../../harness/run/print-outcome.js';
import { jsonText } from '../../system/json-text.js';
import { printResult } from '../../system/terminal.js';
import { exitStatus } from '../exit-status.js';
import { addDatasetFlags, addSettingsFlags, type DataFlags, formatFlag, withExamples } from '../flags.js';
import { select } from '../select.js';

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('list the known mistakes that would pass on a dataset, and the right solutions that would fail');
  addSettingsFlags(addDatasetFlags(command))
    .addOption(formatFlag(['text', 'json']))
    .action(audit);
  withExamples(command, '--data amazon', '--data amazon --task 4 --format json');
}

async function audit(flags: DataFlags & { format: 'text' | 'json' }): Promise<void> {
  const { auditDataset } = await import('../../harness/audit/audit-dataset.js');
  const { solutions, rechecks, faults } = await auditDataset(await select({ ...flags, engine: 'duckdb' }));
  for (const [id, fault] of faults) printFault(id, fault);
  const ungraded = [...faults.keys()];
  printResult(
    flags.format === 'json' ? jsonText({ version: 1, solutions, rechecks, ungraded }) : auditText(solutions, rechecks),
  );
  const passed =
    solutions.every(({ isRight, passes }) => isRight === passes.strictWithTable) &&
    rechecks.every(({ isTypedIn, status }) => isTypedIn || status !== 'typed-in');
  process.exitCode = exitStatus([{ faulted: ungraded.length > 0, passed }]);
}
