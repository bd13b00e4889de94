import type { BucketLocationConstraint } from '@aws-sdk/client-s3';
import pLimit from 'p-limit';
import { type Aws, hasCode } from './aws.js';
import type { CourseNames } from './course-names.js';
import type { KitEntry } from './kit.js';

const UPLOADS_AT_ONCE = 4;

/** Makes the two buckets unless they exist, and copies `files` into the kit's. It deletes nothing. */
export async function initBuckets(
  aws: Aws,
  names: CourseNames,
  files: readonly KitEntry[],
  onProgress: (done: number, total: number) => void,
): Promise<void> {
  await ensureBucket(aws, names.logBucket);
  await ensureBucket(aws, names.kitBucket);

  const limit = pLimit(UPLOADS_AT_ONCE);
  let done = 0;
  try {
    await limit.map(files, async ({ path, key }) => {
      await aws.send('s3:PutObject', { Bucket: names.kitBucket, Key: key, Body: { file: path } });
      onProgress(++done, files.length);
    });
  } finally {
    limit.clearQueue();
  }
}

async function ensureBucket(aws: Aws, Bucket: string): Promise<void> {
  // S3 rejects the name of its first region as a location.
  const CreateBucketConfiguration =
    aws.region === 'us-east-1' ? undefined : { LocationConstraint: aws.region as BucketLocationConstraint };
  try {
    await aws.send('s3:CreateBucket', { Bucket, CreateBucketConfiguration });
  } catch (error) {
    if (!hasCode(error, 'BucketAlreadyOwnedByYou')) throw error;
  }
}
