/** Cases in batches, side by side. A batch has a fixed size and a new process, whatever the number of jobs. */
import { setImmediate } from 'node:timers/promises';
import type { Case } from './cases';
import type { CheckerClient, CheckerProcess } from './client';

export interface Batch {
  /** Counts from 0. */
  readonly index: number;
  /** How many questions the batches before it hold. */
  readonly start: number;
  readonly cases: readonly Case[];
}

/** Early batches are short, for a quick first finding; later ones are long, for a process to grow stale. */
const batchSize = (index: number, keepsState: boolean): number =>
  keepsState ? Math.min(50 * 3 ** (index >> 2), 1500) : 25;

async function* batchesOf(all: Iterable<Case>, keepsState: boolean): AsyncGenerator<Batch> {
  let [index, start, end] = [0, 0, 0];
  let cases: Case[] = [];
  for (const testCase of all) {
    end += testCase.questions.length;
    // Generating takes time, in which the other jobs' answers must still be read.
    if (cases.push(testCase) % 25 === 0) await setImmediate();
    if (cases.length < batchSize(index, keepsState)) continue;
    yield { index: index++, start, cases };
    [start, cases] = [end, []];
  }
  if (cases.length > 0) yield { index, start, cases };
}

/** `work` returns whether to go on. An error in one job is thrown once all have ended. */
export async function inBatches(
  client: CheckerClient,
  cases: Iterable<Case>,
  jobs: number,
  work: (batch: Batch, instance: CheckerProcess) => Promise<boolean>,
): Promise<void> {
  const batches = batchesOf(cases, client.checker.transport.keepsState);
  async function job(): Promise<void> {
    for await (const batch of batches)
      if (!(await client.withProcess((instance) => work(batch, instance)))) return;
  }
  for (const result of await Promise.allSettled(Array.from({ length: jobs }, job)))
    if (result.status === 'rejected') throw result.reason;
}
