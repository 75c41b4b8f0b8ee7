/** Spreads work that keeps a core busy over threads. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { THREAD_RESOURCES } from '../conformance/run/case-thread';
import { clearProgress, showProgress } from '../reports/progress';
import type { TASKS } from './worker';

type Tasks = typeof TASKS;
type Result<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

/** Runs the task once for each name, and gives the results in their order. After the signal, it gives those that it has. */
export async function inWorkers<Task extends keyof Tasks>(
  task: Task,
  names: readonly string[],
  options: Parameters<Tasks[Task]>[1],
  jobs = Math.min(availableParallelism(), 8),
  signal?: AbortSignal,
): Promise<Result<Task>[]> {
  const results: Result<Task>[] = [];
  const queue = names.entries();
  const workers = Array.from(
    { length: Math.min(jobs, names.length) },
    () => new Worker(join(__dirname, 'worker.js'), { resourceLimits: THREAD_RESOURCES }),
  );
  async function drain(worker: Worker): Promise<void> {
    for (const [index, name] of queue) {
      showProgress(`${index + 1}/${names.length} ${name}`);
      worker.postMessage({ task, name, options });
      [results[index]] = await once(worker, 'message', { signal });
    }
  }
  try {
    await Promise.all(workers.map(drain));
    return results;
  } catch (error) {
    if (!signal?.aborted) throw error;
    return results.filter((result) => result !== undefined);
  } finally {
    clearProgress();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
