import type { CourseNames } from './course-names.js';
import { type ClusterShape, CONNECT_PORT, EMR_IDLE_MINUTES, IDE_PORT } from './job-flow.js';

/** How to reach a new cluster. Without `dns`, the guide says how to get that name. */
export function tunnelGuide(id: string, dns: string | undefined, names: CourseNames, shape: ClusterShape): string {
  const ports = shape.ide ? [CONNECT_PORT, IDE_PORT] : [CONNECT_PORT];
  const ssh = [
    ...['ssh', '-i', `${shape.key}.pem`, '-N', '-o', 'ServerAliveInterval=60', '-o', 'ExitOnForwardFailure=yes'],
    ...ports.flatMap((port) => ['-L', `127.0.0.1:${port}:127.0.0.1:${port}`]),
    `hadoop@${dns ?? 'DNS'}`,
  ];
  return [
    'Spark Connect is ready a minute or two after `featurelab cluster emr-list` shows RUNNING.',
    ...(dns === undefined ? [`For DNS below, put what \`featurelab cluster emr-dns ${id}\` prints.`] : []),
    'Open a tunnel, with the path of your private key after -i, and leave it running:',
    `  ${ssh.map(shellWord).join(' ')}`,
    'Then, in another terminal:',
    `  featurelab check --engine sc://127.0.0.1:${CONNECT_PORT} --data s3://${names.kitBucket}/data`,
    ...(shape.ide ? [`The IDE is at http://127.0.0.1:${IDE_PORT}. Its files end with the cluster.`] : []),
    `The cluster ends itself after about ${shape.idleMinutes + EMR_IDLE_MINUTES} minutes without work. To end it sooner:`,
    `  featurelab cluster emr-terminate ${id}`,
  ].join('\n');
}

function shellWord(text: string): string {
  return /^[\w@:=./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
