import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './command.js';

/** The code of a file in dist, and of every chunk that it loads at its start. */
function loadedWith(entry) {
  const paths = new Set([join(ROOT, 'dist', entry)]);
  let loaded = '';
  for (const path of paths) {
    const code = readFileSync(path, 'utf8');
    loaded += code;
    for (const [, chunk] of code.matchAll(/^(?:import|\} from|import .* from) "(\.[^"]+)";$/gm))
      paths.add(join(dirname(path), chunk));
  }
  return loaded;
}

test('gRPC, Arrow and AWS code is in no file that the SDK, the command or a task starts with', () => {
  const isHeavy = (path) => /^\/\/ node_modules\/(@grpc|apache-arrow|protobufjs|@aws-sdk)/m.test(loadedWith(path));
  expect(
    ['sdk/index.js', 'cli.js', 'kit/cli.js', 'sdk/task-process.js', 'sdk/spark-release.js'].filter(isHeavy),
  ).toEqual(['sdk/spark-release.js']);
});

test('only the chunk that sends requests loads the AWS SDK', () => {
  const loadsSdk = (path) => /@(aws-sdk|smithy)\//.test(loadedWith(path));
  const [chunk] = /chunks\/live-aws-\w+\.js/.exec(readFileSync(join(ROOT, 'dist/cli.js'), 'utf8'));
  expect(['cli.js', 'kit/cli.js', 'sdk/index.js', 'sdk/task-process.js', chunk].filter(loadsSdk)).toEqual([chunk]);
});

test("no command or task starts by loading all of zod, with every language's messages", () => {
  const loadsAll = (path) => loadedWith(path).includes('node_modules/zod/v4/locales/fr.js');
  expect(['cli.js', 'kit/cli.js', 'sdk/task-process.js'].filter(loadsAll)).toEqual([]);
});
