import { type Command, InvalidArgumentError, Option } from 'commander';
import { RULE_SETS } from '../harness/assignment.js';
import type { Scoring } from '../harness/judge.js';
import { REPORT_FORMATS, type ReportFormat } from '../harness/reports/index.js';
import { SANDBOX_LEVELS, type SandboxLevel } from '../harness/sandbox/sandbox.js';
import type { QueryWords } from '../sdk/readers/dataset-folder.js';

export interface DataFlags {
  readonly data?: string;
  readonly engine?: string;
  readonly words?: QueryWords;
  readonly task?: readonly string[];
}

export interface GradingFlags extends Scoring {
  readonly answers?: string;
  readonly out?: string;
  readonly format: ReportFormat;
}

export interface RunFlags {
  readonly timeout?: number;
  readonly memory?: number;
  readonly sandbox?: SandboxLevel;
  readonly imports?: string;
}

const [LEAST_MEMORY_MB, MOST_MEMORY_MB] = [256, 10_000_000];
const LONGEST_TIMEOUT_SECONDS = 1_000_000;

export function addDataFlags(command: Command): Command {
  return addDatasetFlags(command).option(
    '--engine <name>',
    'duckdb, or Spark at sc://HOST:PORT (default: SPARK_REMOTE, or else duckdb)',
  );
}

export function addDatasetFlags(command: Command): Command {
  return command
    .option('--data <dir>', 'a folder with product.* and review.* (default: the bundled fixture)', notEmpty)
    .option('--task <list>', 'only these tasks, such as 1,3', (text, earlier: string[] = []) => [
      ...earlier,
      ...listOf(text),
    ])
    .option('--words <a,b,c>', "task 5's query words, in place of the dataset's", threeWords);
}

export function addGradingFlags(command: Command): Command {
  return command
    .option('--answers <file>', 'answers stored by `featurelab answers` (default: computed)', notEmpty)
    .addOption(new Option('--rules <name>', 'how values are compared').choices(RULE_SETS).default('strict'))
    .option('--partial-credit', "give each passing key its share of the task's points", false)
    .option('--out <file>', 'also store the report here, as JSON', notEmpty)
    .addOption(formatFlag(Object.keys(REPORT_FORMATS)));
}

export function skipBadRowsFlag(): Option {
  return new Option('--skip-bad-rows', 'go on past bad rows in raw files, and count and save them');
}

export function formatFlag(formats: readonly string[]): Option {
  return new Option('--format <name>', 'what to write').choices(formats).default(formats[0]);
}

export function addRunFlags(command: Command): Command {
  return command
    .addOption(timeoutFlag())
    .option(
      '--memory <mb>',
      "each task's memory limit (default: 2048, or 1 for each 2,000 rows if that is more)",
      wholeNumber(LEAST_MEMORY_MB, MOST_MEMORY_MB),
    )
    .addOption(
      new Option('--sandbox <level>', 'use this level or stop (default: the strongest that works)').choices(
        SANDBOX_LEVELS,
      ),
    )
    .option('--imports <dir>', 'let the submission import code from this folder', notEmpty);
}

function timeoutFlag(): Option {
  return new Option(
    '--timeout <seconds>',
    "each task's time limit (default: 60, on Spark 300, or 1 for each 10,000 rows if that is more)",
  ).argParser((text) => {
    const seconds = Number(text);
    if (seconds > 0 && seconds <= LONGEST_TIMEOUT_SECONDS) return seconds;
    throw new InvalidArgumentError(`Expected a number of seconds above 0, up to ${LONGEST_TIMEOUT_SECONDS}.`);
  });
}

/** Makes a parser for a whole number, which may have separators, as in 1_000_000. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+([,_]\d{3})*$/.test(text) ? Number(text.replace(/[,_]/g, '')) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${examples.map((example) => `  featurelab ${command.name()} ${example}`).join('\n')}`,
  );
}

/** An unset shell variable must not quietly select the default. */
export function notEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected a path.');
  return text;
}

function listOf(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

function threeWords(text: string): QueryWords {
  const [first, second, third, ...rest] = listOf(text);
  if (first && second && third && rest.length === 0) return [first, second, third];
  throw new InvalidArgumentError('Expected three words with commas between them, such as piano,rice,laptop.');
}
