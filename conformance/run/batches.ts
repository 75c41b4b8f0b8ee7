/** Cases in batches, side by side. A batch has a fixed size and a new process, whatever the number of jobs. */
import { times } from '../../spec/lists';
import type { CheckerClient, CheckerProcess } from './client';
import { Interrupted } from './client';
import type { PreparedCase } from './preparing';

export interface Batch {
  /** How many questions the batches before it hold. */
  readonly start: number;
  /** The numbers of its parts, which count from 0 through the run. Failures are examined part by part. */
  readonly parts: readonly number[];
  /** The next case. It may come before the later ones have been prepared. */
  next(): Promise<PreparedCase | undefined>;
}

/**
 * In questions. The first are short, for a quick finding, and the later ones long, since a process takes time to start.
 * One is longer still, so that its process grows old.
 */
const SIZES = { first: [50, 50, 150, 150, 450, 450, 1350, 6000], later: 3000, executed: 25 };
export const PART_SIZE = 750;

export const batchSize = (index: number, keepsState: boolean): number =>
  keepsState ? (SIZES.first.at(index) ?? SIZES.later) : SIZES.executed;

async function* batchesOf(
  cases: AsyncIterator<PreparedCase>,
  keepsState: boolean,
  isOver: () => boolean,
): AsyncGenerator<Batch> {
  let [taken, partsBefore] = [0, 0];
  for (let index = 0; ; index++) {
    const [start, size] = [taken, batchSize(index, keepsState)];
    const fetched: PreparedCase[] = [];
    let hasMore = Promise.resolve(true);
    // The batch's job and this loop both fetch, so they take turns.
    const fetch = (): Promise<boolean> =>
      (hasMore = hasMore.then(async () => {
        const next = taken - start < size ? await cases.next() : undefined;
        if (!next || next.done) return false;
        taken += next.value.questions.length;
        fetched.push(next.value);
        return true;
      }));
    if (!(await fetch())) return;
    const parts = times(Math.ceil(size / PART_SIZE), () => partsBefore++);
    async function next(): Promise<PreparedCase | undefined> {
      if (fetched.length === 0) await fetch();
      return fetched.shift();
    }
    yield { start, parts, next };
    // A job that wants the next batch must fetch the rest of this one, which can take seconds.
    while (await fetch()) if (isOver()) return;
  }
}

/** `work` returns whether to go on. An error in one job is thrown once all have ended. */
export async function inBatches(
  client: CheckerClient,
  cases: AsyncIterator<PreparedCase>,
  jobs: number,
  work: (batch: Batch, instance: CheckerProcess) => Promise<boolean>,
): Promise<void> {
  let hasEnded = false;
  const batches = batchesOf(
    cases,
    client.checker.transport.keepsState,
    () => hasEnded || client.signal?.aborted === true,
  );
  async function job(): Promise<void> {
    for await (const batch of batches) {
      let goesOn = false;
      try {
        goesOn = await client.withProcess((instance) => work(batch, instance));
      } finally {
        hasEnded ||= !goesOn;
      }
      if (!goesOn) return;
    }
  }
  for (const result of await Promise.allSettled(Array.from({ length: jobs }, job)))
    if (result.status === 'rejected') throw result.reason;
  if (client.signal?.aborted) throw new Interrupted();
}
