import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { killAll } from './processes.js';

test.skipIf(process.platform !== 'linux')(
  'a child that is started while its parent is being killed is found',
  async () => {
    const marker = `60.${process.pid}`;
    const script = `for n in $(seq 200); do setsid sleep ${marker} & [ $n = 3 ] && echo; done; wait`;
    for (let attempt = 0; attempt < 10; attempt++) {
      const parent = spawn('sh', ['-c', script], { detached: true });
      await once(parent.stdout, 'data');
      killAll(parent);
    }
    expect(execFileSync('ps', ['-eo', 'args'], { encoding: 'utf8' })).not.toContain(`sleep ${marker}`);
  },
);
