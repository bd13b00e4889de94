// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isBuilt, root } from './build-state.js';

function packagesIn(lockfile) {
  const path = join(root, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

function step(description, command) {
  console.error(`${description}...`);
  // Through a shell, because on Windows npm is a batch file.
  if (spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status === 0) return;
  console.error(`error: \`${command}\` failed. Its own message is above.`);
  process.exit(2);
}

if (!isInstalled()) step('Installing packages', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund');
if (!isBuilt()) step('Building', 'node scripts/build.js');
