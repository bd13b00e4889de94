// The lists beside this file are what users may rely on. `npm run api` writes them again. A new line is an addition, and a
// line that changes or goes may break someone's code.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { runProgram } from '../../cli/program.js';
import { ROOT } from '../command.js';
import { describeEntryPoints } from './declarations.js';

vi.mock('../../cli/program.js');

const ADVICE = 'If the change is meant, and breaks no user, run `npm run api`';

test('each entry point has the exports and the types that are listed', async () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await expect.soft(`${Object.keys(exports).sort().join('\n')}\n`, ADVICE).toMatchFileSnapshot('entry-points.txt');
  const typed = Object.entries(exports).filter(([, target]) => target.types);
  const lists = describeEntryPoints(typed.map(([, { types }]) => join(ROOT, types)));
  for (const [index, [path]] of typed.entries())
    await expect.soft(lists[index], ADVICE).toMatchFileSnapshot(`${path.slice(2) || 'featurelab'}.txt`);
});

function linesOf(command, parent) {
  const name = `${parent} ${command.name()}`;
  const details = ({ mandatory, argChoices }) =>
    `${mandatory ? ' required' : ''}${argChoices ? ` (${argChoices.join('|')})` : ''}`;
  const places = command.registeredArguments.map((each) => {
    const word = `${each.name()}${each.variadic ? '...' : ''}`;
    return ` ${each.required ? `<${word}>` : `[${word}]`}${details(each)}`;
  });
  return [
    `${name}${places.join('')}`,
    ...command.options.map((option) => `${name} ${option.flags}${details(option)}`),
    ...command.commands.flatMap((each) => linesOf(each, name)),
  ];
}

test('the commands have the arguments and the flags that are listed', async () => {
  await import('../../cli/main.js');
  const program = new Command();
  for (const add of runProgram.mock.calls[0][0]) add(program);
  const lines = program.commands.flatMap((command) => linesOf(command, 'featurelab'));
  await expect(`${lines.sort().join('\n')}\n`, ADVICE).toMatchFileSnapshot('commands.txt');
});
