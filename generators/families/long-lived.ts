/** Questions for a process that has answered many: its tables have filled up, and its counters come round. */
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import { END, message, rec, variable } from '../../spec/terms';
import { unusualName } from '../names/names';
import { inEitherOrder } from '../options';
import type { RandomSource } from '../random/random-source';
import type { Variant } from './family';
import { translated } from './family';

const USUAL = message('send', 'a');

/** The places for a name that the process has not met. */
const WITH_NAME: ((name: string) => SessionType)[] = [
  (name) => message('send', name),
  (name) => rec(name, USUAL),
  (name) => ({ ...USUAL, branches: [...USUAL.branches, { label: name, next: END }] }),
];

/** A tiny pair of which one side is always the same, and the other has a new name. */
const withNewName = (random: RandomSource): Pair<SessionType> =>
  inEitherOrder(random, USUAL, random.pick(WITH_NAME)(unusualName(random)));

/** Where counters come round: at powers of two, give or take one, and at round numbers. */
const PERIODS = [
  ...[16, 32, 64, 128, 256, 512].flatMap((power) => [power - 1, power, power + 1]),
  100,
  200,
  300,
  400,
  500,
];

export const COUNTING_LENGTH = Math.max(...PERIODS) + 1;

/**
 * A loop against a run of its message, and after each period against a run that is one longer than the last such.
 * Each reaches a pair of states that only the first question has seen, and clashes just after. Tiny pairs stand between.
 */
export function drawCountingSequence(random: RandomSource): Pair<SessionType>[] {
  const againstRunOf = (length: number): Pair<SessionType> => ({
    left: rec('x', message('receive', 'a', variable('x'))),
    right: times(length, () => 'a').reduce<SessionType>(
      (next, label) => message('receive', label, next),
      END,
    ),
  });
  let length = 3;
  return times(COUNTING_LENGTH, (distance) => {
    if (distance === 0) return againstRunOf(length + PERIODS.length + 1);
    return PERIODS.includes(distance) ? againstRunOf(++length) : withNewName(random);
  });
}

export const COUNTING: Variant = {
  name: 'marks-that-come-round',
  draw: (turn) => drawCountingSequence(turn.random).flatMap((pair) => translated(() => pair)(turn) ?? []),
};
