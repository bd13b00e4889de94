import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, execute, unwrapped } from '../command.js';
import { scratch } from '../scratch.js';

const { SPARK_REMOTE, SPARK_CONNECT_AUTHENTICATE_TOKEN: TOKEN } = process.env;

async function check(engine, env = {}) {
  const { status, stdout, stderr } = await execute(
    process.execPath,
    [BIN, 'check', '--task', '2', '--engine', engine],
    {
      env: {
        ...process.env,
        SPARK_CONNECT_AUTHENTICATE_TOKEN: undefined,
        GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: undefined,
        ...env,
      },
    },
  );
  return { status, output: unwrapped(stdout + stderr) };
}

const says = (status, text) => ({ status, output: expect.stringContaining(text) });

/** Spark leaves TLS to a proxy in front of it. */
async function tlsProxy() {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratch(), name));
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
  await execute('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject]);
  const proxy = createServer({ key: readFileSync(key), cert: readFileSync(cert), ALPNProtocols: ['h2'] }, (client) => {
    const spark = connect(Number(SPARK_REMOTE.split(':').at(-1)), '127.0.0.1');
    client
      .on('error', () => spark.destroy())
      .pipe(spark.on('error', () => client.destroy()))
      .pipe(client);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return { address: `sc://localhost:${proxy.address().port}/;token=${TOKEN}`, cert };
}

test('a missing or wrong token is named, and never printed', async () => {
  expect(await check(SPARK_REMOTE)).toEqual(says(2, 'needs a token'));
  const wrong = await check(`${SPARK_REMOTE}/;token=hunter2`);
  expect(wrong).toEqual(says(2, 'refused the token'));
  expect(wrong.output).not.toContain('hunter2');
});

test('TLS works with a trusted certificate, and with no other', async () => {
  const { address, cert } = await tlsProxy();
  expect(await check(`${address};use_ssl=true`, { NODE_EXTRA_CA_CERTS: cert })).toEqual(says(0, 'Score: 10/10'));
  expect(await check(`${address};use_ssl=true`)).toEqual(says(2, 'its TLS certificate is not trusted'));
  expect(await check(address)).toEqual(says(2, 'whether it needs /;use_ssl=true'));
  expect(await check(`${SPARK_REMOTE}/;use_ssl=true`)).toEqual(says(2, 'that the server speaks TLS'));
});
