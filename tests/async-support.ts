import * as fc from 'fast-check';
import { questions } from '../relations/operations/arbitraries';
import { smallerQuestions } from '../relations/operations/shrink';
import { question } from './support';

export const RELATION = 'async-subtype';
export const pair = (left, right) => question(left, right, RELATION);
export const PILE_UP = ['rec x. !a.!a.?b.x', 'rec x. ?b.!a.x'];
/** False, but the clash lies 3,000 laps away, behind queues of as many messages. */
export const OUT_OF_REACH = ['rec x. !a.!a.!a.!a.?b.x', `rec x. ${'?b.!a.'.repeat(3000)}?c.!a.x`];
export const drawn = (count) =>
  fc.sample(questions(RELATION, { size: 10, sorts: true }), { seed: 5, numRuns: count });

export function firstSmaller(asked) {
  const found = [];
  for (const smaller of smallerQuestions(asked)) if (found.push(smaller) >= 25) break;
  return found;
}
