/** Cases in batches, side by side. Which process gets which cases does not depend on the number of jobs. */
import type { CheckerClient, CheckerProcess } from './client';
import type { PreparedCase } from './preparing';

export interface Batch {
  /** Counts from 0. */
  readonly index: number;
  /** How many questions the batches before it hold. */
  readonly start: number;
  /** The next case. It may come before the later ones have been prepared. */
  next(): Promise<PreparedCase | undefined>;
}

/** One batch in so many goes to the long-lived process. Each of the others gets a new one. */
const LONG_LIVED_PERIOD = 4;
/** It is then replaced, since its history must be kept. That is past a counter of two bytes. */
const LONGEST_LIFE_IN_BATCHES = 48;

/** In questions. Early batches are short, for a quick first finding; later ones are long, since a process takes time to start. */
const batchSize = (index: number, keepsState: boolean): number =>
  keepsState ? Math.min(50 * 3 ** Math.floor(index / LONG_LIVED_PERIOD), 1500) : 25;

async function* batchesOf(cases: AsyncIterator<PreparedCase>, keepsState: boolean): AsyncGenerator<Batch> {
  let taken = 0;
  for (let index = 0; ; index++) {
    const start = taken;
    const fetched: PreparedCase[] = [];
    let hasMore = Promise.resolve(true);
    // The batch's job and this loop both fetch, so they take turns.
    const fetch = (): Promise<boolean> =>
      (hasMore = hasMore.then(async () => {
        const next = taken - start < batchSize(index, keepsState) ? await cases.next() : undefined;
        if (!next || next.done) return false;
        taken += next.value.questions.length;
        return fetched.push(next.value) > 0;
      }));
    if (!(await fetch())) return;
    yield { index, start, next: async () => fetched.shift() ?? (await fetch(), fetched.shift()) };
    while (await fetch());
  }
}

/** A process that gets its batches one after another, from whichever jobs have them. */
class LongLivedProcess {
  private instance?: CheckerProcess;
  private batches = 0;
  private free: Promise<unknown> = Promise.resolve();

  constructor(private readonly client: CheckerClient) {}

  use<T>(work: (instance: CheckerProcess) => Promise<T>): Promise<T> {
    const done = this.free.then(() => {
      if (this.batches++ % LONGEST_LIFE_IN_BATCHES === 0) this.close();
      return work((this.instance ??= this.client.start()));
    });
    this.free = done;
    return done;
  }

  close(): void {
    this.instance?.close();
    this.instance = undefined;
  }
}

/** `work` returns whether to go on. An error in one job is thrown once all have ended. */
export async function inBatches(
  client: CheckerClient,
  cases: AsyncIterator<PreparedCase>,
  jobs: number,
  work: (batch: Batch, instance: CheckerProcess) => Promise<boolean>,
): Promise<void> {
  const { keepsState } = client.checker.transport;
  const batches = batchesOf(cases, keepsState);
  const longLived = new LongLivedProcess(client);
  async function job(): Promise<void> {
    for await (const batch of batches) {
      const ask = (instance: CheckerProcess): Promise<boolean> => work(batch, instance);
      const isLongLived = keepsState && batch.index % LONG_LIVED_PERIOD === 0;
      if (!(await (isLongLived ? longLived.use(ask) : client.withProcess(ask)))) return;
    }
  }
  const results = await Promise.allSettled(Array.from({ length: jobs }, job));
  longLived.close();
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
