import { parentPort } from 'node:worker_threads';
import { type PartitionJob, trainPartition } from './train-partition.js';

parentPort?.on('message', (job: PartitionJob) => parentPort?.postMessage(trainPartition(job)));
