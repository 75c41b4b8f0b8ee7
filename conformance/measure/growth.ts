/** How a checker's time grows on families of pairs. Slowness is reported here, and is never a finding. */

import type { Family } from '../../generators/listed/growing-pairs';
import { FAMILY_RELATION, pairOfFamily } from '../../generators/listed/growing-pairs';
import { num } from '../../spec/sizes';
import type { CheckerClient } from '../run/client';
import { unlessInterrupted } from '../run/client';
import { describeAnswer } from '../run/judge';
import type { GrowthResult, Timing } from './results';

const ORDERS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 48, 64];

/** Messages of the left type. Steps are small at first, where an exponential checker gives out. */
export const HARD_FAMILIES = {
  rings: [...ORDERS, 96, 128].map((k) => 2 * k),
  'marked-rings': [...ORDERS, 96, 128].map((k) => 2 * k + 1),
  'super-recursive-send': ORDERS.map((k) => k * (k + 2)),
  'super-recursive-receive': ORDERS.map((k) => k * (k + 2)),
  unfolded: ORDERS.map((k) => 2 * k),
} satisfies Partial<Record<Family, number[]>>;

/** Short times are noisy, so a pair is asked again, of a fresh process, until this much has been spent. */
const REPEAT_UNTIL_MS = 150;
const MOST_REPEATS = 3;

async function timed(client: CheckerClient, family: Family, size: number, seed: string): Promise<Timing> {
  const { dialect, timeout, transport } = client.checker;
  let best: Timing = { messages: size };
  for (let spent = 0, count = 0; spent < REPEAT_UNTIL_MS && count < MOST_REPEATS; count++) {
    // Built anew each time, so that nothing remembered about the last one can help.
    const pair = pairOfFamily(family, size, seed);
    const [question, messages] = [dialect.spell({ relation: FAMILY_RELATION, ...pair }), num(pair.left)];
    const warmUp = dialect.spell({ relation: FAMILY_RELATION, ...pairOfFamily('rings', 2, seed) });
    const { answer, ms } = await client.askLast(transport.keepsState ? [warmUp, question] : [question]);
    if (answer.type !== 'verdict') return { messages, problem: describeAnswer(answer).split('\n')[0] };
    if (ms > timeout) return { messages, problem: `took more than ${timeout} ms` };
    best = {
      messages,
      ms: Math.min(ms, best.ms ?? Infinity),
      problem: answer.result ? undefined : 'answered no, which is wrong',
    };
    spent += ms;
  }
  return best;
}

/** The slope on a log-log plot of the last times that stand clear of the fixed cost. */
function exponentOf(timings: readonly Timing[]): number | undefined {
  const floor = Math.min(...timings.map(({ ms = Infinity }) => ms));
  const clear = timings.filter(({ ms = 0 }) => ms > 2 * floor + 1).slice(-3);
  if (clear.length < 2) return undefined;
  const [first, last] = [clear[0], clear[clear.length - 1]].map(({ messages, ms = 0 }) => [
    Math.log(messages),
    Math.log(ms - floor),
  ]);
  return Math.round((10 * (last[1] - first[1])) / (last[0] - first[0])) / 10;
}

/** Times the checker at growing sizes, until it gives no verdict. */
export async function measureGrowth(
  client: CheckerClient,
  family: Family,
  sizes: readonly number[],
  seed: string,
): Promise<GrowthResult> {
  const timings: Timing[] = [];
  let gaveOutAt: number | undefined;
  for (const size of sizes) {
    const timing = await timed(client, family, size, seed).catch(unlessInterrupted);
    if (!timing) break;
    timings.push(timing);
    if (timing.ms !== undefined) continue;
    gaveOutAt = timing.messages;
    break;
  }
  return { checker: client.checker.name, family, timings, gaveOutAt, exponent: exponentOf(timings) };
}
