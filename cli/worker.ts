/** The thread that `inWorkers` starts. */
import { parentPort } from 'node:worker_threads';
import type { MutantOptions } from '../conformance/measure/kill-rates';
import type { MutantResult } from '../conformance/measure/results';
import type { ClaimResult } from '../properties/claims/results';
import type { ClaimOptions } from '../properties/claims/run';

export const TASKS = {
  async claim(id: string, options: Omit<ClaimOptions, 'implementations'>): Promise<ClaimResult> {
    const [{ runClaim }, { claimById }] = [
      await import('../properties/claims/run'),
      await import('../properties/ledger'),
    ];
    return runClaim(claimById(id), options);
  },
  async mutant(name: string, options: MutantOptions): Promise<MutantResult> {
    return (await import('../conformance/measure/kill-rates')).measureMutant(name, options);
  },
};

parentPort?.on(
  'message',
  async ({ task, name, options }: { task: keyof typeof TASKS; name: string; options: never }) =>
    parentPort?.postMessage(await TASKS[task](name, options)),
);
