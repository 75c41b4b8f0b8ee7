/** How hard a question is for a plain checker that is right: one that follows the definition until pairs repeat. */
import { append } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { Configuration } from './exact-search';
import { queueAfter } from './exact-search';
import { Machine } from './machine';
import { EMPTY, keyWith, Words } from './words';

const MOST_PENDING = 6;
const MOST_STEPS_IN_A_ROW = 32;

export interface AsyncEffort {
  /** Many receives are pending at once, or the pairs are too many to go through. So it may never come to an end. */
  readonly pilesUp: boolean;
  readonly isDeep: boolean;
  /** It would take exponentially many steps if it kept its assumptions per path. */
  readonly isExplosive: boolean;
}

/** A clash ends only its own path, since a checker may meet the branches in any order. */
export function asyncEffort(pair: Pair): AsyncEffort {
  const [machine, words] = [new Machine(pair), new Words()];
  const allowance = 500 + 4 * machine.size;
  const found: Configuration[] = [{ control: machine.start, queue: EMPTY }];
  const numbers = new Map([[keyWith(EMPTY, machine.start.id), 0]]);
  const successors: number[][] = [];
  for (const { control, queue } of found) {
    if (words.length(queue) > MOST_PENDING || found.length > allowance)
      return { pilesUp: true, isDeep: false, isExplosive: false };
    successors.push(
      (machine.movesFrom(control, words.first(queue)) ?? []).map((move) => {
        const next = { control: move.to, queue: queueAfter(words, queue, move) };
        const key = keyWith(next.queue, move.to.id);
        if (!numbers.has(key)) numbers.set(key, append(found, next));
        return numbers.get(key) as number;
      }),
    );
  }

  const onPath = new Set<number>();
  // A negative number says that the walk has come back from that configuration.
  const waiting = [0];
  let [steps, depth] = [0, 0];
  for (let next = waiting.pop(); next !== undefined && steps <= 4 * allowance; next = waiting.pop()) {
    if (next < 0) onPath.delete(~next);
    else if (!onPath.has(next)) {
      depth = Math.max(depth, onPath.size);
      onPath.add(next);
      waiting.push(~next);
      for (const successor of successors[next]) waiting.push(successor);
      steps += successors[next].length;
    }
  }
  return { pilesUp: false, isDeep: depth > MOST_STEPS_IN_A_ROW, isExplosive: steps > 4 * allowance };
}
