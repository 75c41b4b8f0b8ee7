/** Spreads work that keeps a core busy over threads. Each thread runs this file too. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { THREAD_RESOURCES } from '../conformance/run/thread-resources';
import { clearProgress, showProgress } from '../reports/progress';

/** A function, and the file that exports it under its own name. */
export interface Task<Options, Result> {
  readonly file: string;
  readonly run: (name: string, options: Options) => Promise<Result>;
}

/** Runs the task once for each name, and gives the results in their order. After the signal, it gives those that it has. */
export async function inWorkers<Options, Result>(
  { file, run }: Task<Options, Result>,
  names: readonly string[],
  options: Options,
  jobs = Math.min(availableParallelism(), 8),
  signal?: AbortSignal,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = names.entries();
  const setting = { resourceLimits: THREAD_RESOURCES, workerData: { file, exported: run.name, options } };
  const workers = Array.from({ length: Math.min(jobs, names.length) }, () => new Worker(__filename, setting));
  async function drain(worker: Worker): Promise<void> {
    for (const [index, name] of queue) {
      showProgress(`${index + 1}/${names.length} ${name}`);
      worker.postMessage(name);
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

if (require.main === module) {
  const { file, exported, options } = workerData as { file: string; exported: string; options: unknown };
  parentPort?.on('message', async (name: string) =>
    parentPort?.postMessage(await (await import(file))[exported](name, options)),
  );
}
