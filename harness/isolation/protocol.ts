import * as z from 'zod';
import type { TableQuery } from '../../sdk/frame/engine.js';

/** All that a task's process is told. Expected answers are no part of it. */
export interface TaskRequest {
  readonly bundle: string;
  readonly taskId: string;
  readonly tables: Readonly<Record<string, string | TableQuery>>;
  readonly values: Readonly<Record<string, unknown>>;
  /** On a cluster, the scope of its session. */
  readonly scope?: string;
}

/** The reply has a pipe of its own, so nothing that a task prints can be taken for it. */
export const REPLY_DESCRIPTOR = 3;

export const TASK_REPLY = z.union([
  z.object({ status: z.literal('returned'), res: z.unknown() }),
  z.object({
    status: z.enum(['missing', 'error', 'memory']),
    message: z.string(),
    blamesEngine: z.boolean().optional(),
  }),
]);

export type TaskReply = z.infer<typeof TASK_REPLY>;
