import { once } from 'node:events';
import { createServer } from 'node:net';
import { BIN, execute } from '../command.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a cluster with the command that users run. */
export async function startSpark(env = process.env) {
  const port = await freePort();
  const spark = (action) => execute(process.execPath, [BIN, 'spark', action, '--port', `${port}`], { env });
  const { stdout, stderr, status } = await spark('start');
  if (status !== 0) throw new Error(stderr);
  return { port, address: stdout.trim(), ui: /http:\/\/127\.0\.0\.1:\d+/.exec(stderr)[0], stop: () => spark('stop') };
}

/** Asks the monitoring API of the suite's cluster. */
export async function monitor(path, ui = process.env.FEATURELAB_TEST_SPARK_UI) {
  const get = async (rest) => (await fetch(`${ui}/api/v1/applications${rest}`)).json();
  const [{ id }] = await get('');
  return get(`/${id}/${path}`);
}
