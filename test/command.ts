import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const BIN = fileURLToPath(new URL('../bin/featurelab.js', import.meta.url));

export function execute(program, args, options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    const result = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        result[name] += text;
      });
    }
    child.on('error', reject).on('close', (status) => resolve({ ...result, status }));
  });
}

/** Runs the built command, as a user would. */
export function featurelab(...args) {
  return execute(process.execPath, [BIN, ...args]);
}

export async function featurelabJson(...args) {
  const result = await featurelab(...args, '--format', 'json');
  return { ...result, json: JSON.parse(result.stdout) };
}

/** Text as it was before it was wrapped for the terminal. */
export function unwrapped(text) {
  return text.replace(/\s+/g, ' ');
}
