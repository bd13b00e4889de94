import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CreateKeyPairCommand, EC2Client } from '@aws-sdk/client-ec2';
import { EMRClient } from '@aws-sdk/client-emr';
import { S3Client } from '@aws-sdk/client-s3';
import { beforeAll, beforeEach, vi } from 'vitest';
import { ROOT } from '../command.js';
import { python } from '../integration/python.js';
import { KEYS } from './account.js';

export const KEY_PAIR = 'my-key';

/** Serves moto on loopback for a file's tests. Each test starts with an account that has only a key pair. */
export function useMoto() {
  const moto = {};
  beforeAll(async () => {
    vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
    vi.stubEnv('AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED', 'true');
    const server = spawn(python(), [join(ROOT, 'test/aws/serve_moto.py')], { stdio: ['pipe', 'pipe', 'inherit'] });
    const failed = once(server, 'exit').then(() => Promise.reject(new Error('moto did not start.')));
    const [port] = await Promise.race([once(createInterface(server.stdout), 'line'), failed]);
    moto.endpoint = `http://127.0.0.1:${port}`;
    const config = { endpoint: moto.endpoint, region: 'us-east-1', credentials: { ...KEYS } };
    moto.ec2 = new EC2Client(config);
    moto.emr = new EMRClient(config);
    moto.s3 = new S3Client({ ...config, forcePathStyle: true });
    return () => server.kill();
  });
  beforeEach(async () => {
    await fetch(`${moto.endpoint}/moto-api/reset`, { method: 'POST' });
    await moto.ec2.send(new CreateKeyPairCommand({ KeyName: KEY_PAIR, KeyType: 'ed25519' }));
  });
  return moto;
}
