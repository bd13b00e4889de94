import type { Cluster } from '../../sdk/frame/engine.js';
import type { Outcome } from '../outcome.js';
import { asFault, isFault } from '../workspace.js';
import type { TaskRequest } from './protocol.js';
import { runInProcess } from './run-in-process.js';

/**
 * Runs a task's process against a cluster, in a session that ends with it. A submission could claim that the
 * cluster failed, so that claim earns only a second try: it goes ungraded only if the grader, too, has lost the cluster.
 */
export async function runOnCluster(request: TaskRequest, timeoutSeconds: number, cluster: Cluster): Promise<Outcome> {
  const attempt = async (): Promise<Outcome> => {
    await cluster.check();
    const { address, scope, dismiss } = cluster.invite();
    return runInProcess({ ...request, scope }, timeoutSeconds, address).finally(dismiss);
  };
  const first = await attempt().catch(asFault);
  return !isFault(first) && first.status === 'error' && first.blamesEngine ? attempt().catch(asFault) : first;
}
