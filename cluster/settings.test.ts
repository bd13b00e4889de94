import { expect, test } from 'vitest';
import { CREDENTIALS, KEYS, PID } from '../test/aws/account.js';
import { scratchFile } from '../test/scratch.js';
import { courseNames } from './course-names.js';
import { loadSettings } from './settings.js';

const load = (content, flags = {}, env = {}) =>
  loadSettings({ envFile: scratchFile('credentials.list', content), ...flags }, env);
const eachLine = (replacement) => CREDENTIALS.replace(/^(\w+)=(.*)$/gm, replacement);

test.each(
  Object.entries({
    'as the course writes it': CREDENTIALS,
    'with a byte-order mark': `\ufeff${CREDENTIALS}`,
    'with CRLF': CREDENTIALS.replaceAll('\n', '\r\n'),
    'in UTF-16LE': Buffer.from(`\ufeff${CREDENTIALS}`, 'utf16le'),
    'in UTF-16BE': Buffer.from(`\ufeff${CREDENTIALS}`, 'utf16le').swap16(),
    'for sh': eachLine('export $1="$2"'),
    'for cmd': eachLine('SET $1=$2'),
    'for PowerShell': eachLine("$$Env:$1='$2';"),
    'with curly quotes': eachLine('$1=“$2”'),
    'with spaces and comments': `# mine\n\n${eachLine(' $1 = $2  # note')}`,
    'as a profile': `[default]\n${eachLine((_, name, value) => `${name.toLowerCase()} = ${value}`)}`,
    'with fresh keys pasted below old ones': eachLine('$1=old') + CREDENTIALS,
  }),
)('an env file is read %s', async (_, content) => {
  expect(await load(content)).toMatchObject({ pid: { value: PID }, keys: KEYS });
});

test.each([
  ['a bare key', `PID=a1\n${KEYS.secretAccessKey}`, /, line 2: expected NAME=value/],
  ['a wrapped token', CREDENTIALS.replace('dummyToken==', '\ndummyToken=='), /, line 5: expected NAME=value/],
  ['an open quote', CREDENTIALS.replace('TOKEN=', 'TOKEN="'), /, line 4: a quote is never closed/],
  ['text after a quote', 'AWS_SESSION_TOKEN="dummy"dummy', /, line 1: text follows/],
  ['a space in a key', CREDENTIALS.replace('secret+', 'secret '), /, line 3: AWS_SECRET_ACCESS_KEY holds a space/],
  ['a placeholder', eachLine('$1=...'), /, line 2: AWS_ACCESS_KEY_ID still holds a placeholder/],
  ['two profiles', `[a]\n${CREDENTIALS}[b]`, /, line 6: a second \[profile]/],
  ['a key for a region', `AWS_REGION=${KEYS.secretAccessKey}`, /, line 1: this is not an AWS region/],
  ['a key for an endpoint', `AWS_ENDPOINT_URL=${KEYS.secretAccessKey}`, /, line 1: this is not a URL/],
  ['keys left blank', eachLine('$1='), / has no value for AWS_ACCESS_KEY_ID/],
  ['no secret key', CREDENTIALS.replace(/AWS_SECRET.*/, ''), / has no value for AWS_SECRET_ACCESS_KEY/],
  ['no token', CREDENTIALS.replace(/AWS_SESSION.*/, ''), / has no value for AWS_SESSION_TOKEN/],
  ['a legacy code page', Buffer.from('PID=\xcc\xee\xf1\xea', 'latin1'), / is not UTF-8/],
])('%s: the error names the file and the place, and no key', async (_, content, fault) => {
  const { message } = await load(content).catch((error) => error);
  expect(message).toMatch(new RegExp(`credentials\\.list${fault.source}`));
  expect(message).not.toMatch(/dummy/i);
});

test('a flag comes before the file, and the file before the environment', async () => {
  const env = { AWS_REGION: 'eu-west-3' };
  expect((await load('AWS_REGION=eu-west-2', { region: 'eu-west-1' }, env)).region).toBe('eu-west-1');
  expect((await load('AWS_REGION=eu-west-2', {}, env)).region).toBe('eu-west-2');
  expect((await load('region = eu-west-2', {}, env)).region).toBe('eu-west-2');
  expect((await load('', {}, env)).region).toBe('eu-west-3');
  expect((await load('')).region).toBe('us-east-1');
});

test("the file's keys are not completed from the environment, whose keys are secret too", async () => {
  const settings = await load('AWS_ACCESS_KEY_ID=id\nAWS_SECRET_ACCESS_KEY=key', {}, { AWS_SESSION_TOKEN: 'other' });
  expect(settings.keys).toEqual({ accessKeyId: 'id', secretAccessKey: 'key' });
  expect(settings.secrets).toEqual(['id', 'key', 'other']);
});

test('the names need a PID that can start the name of a bucket', async () => {
  const names = async (content) => courseNames(await load(content));
  expect(await names('PID=A1')).toMatchObject({ logBucket: 'a1-emr-logs', kitBucket: 'a1-pa2' });
  await expect(names('')).rejects.toThrow('No PID is set');
  await expect(names('\nPID=a_1')).rejects.toThrow('credentials.list, line 2');
});
