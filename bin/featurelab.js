#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/cli.js', import.meta.url);

if (existsSync(main)) {
  await import(main.href);
} else {
  console.error('error: featurelab is not built. Run `npm install` in its folder.');
  process.exitCode = 2;
}
