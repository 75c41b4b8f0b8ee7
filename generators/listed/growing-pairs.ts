/** The families of types in the paper's experiments (Section 6.2), and rings. */
import { substitute } from '../../spec/binding';
import { times } from '../../spec/lists';
import type { Pair, Relation } from '../../spec/question';
import type { Branch, Direction, SessionType } from '../../spec/terms';
import { END, message, rec, variable } from '../../spec/terms';
import { sessionTypeOf } from '../graph';
import type { RandomSource } from '../random/random-source';
import { seededRandom } from '../random/seeds';
import { crossedRings } from '../steps/shapes';

const LABELS = ['a', 'b', 'c', 'd', 'e', 'f'];

/** Exactly `messages` messages. Sizes split evenly enough for the recursion to stay logarithmic. */
function randomType(
  random: RandomSource,
  messages: number,
  binderRate: number,
  leaf: (bound: string[]) => SessionType,
): SessionType {
  const bound: string[] = [];
  let binders = 0;
  function grow(budget: number): SessionType {
    if (budget === 0) return leaf(bound);
    const binds = random.chance(binderRate);
    if (binds) bound.push(`x${++binders}`);
    const labels = random.shuffle(LABELS).slice(0, Math.min(budget, random.int(1, 4)));
    const spare = budget - labels.length;
    const cuts = [0, ...times(labels.length - 1, () => random.int(0, spare)).sort((p, q) => p - q), spare];
    const branches = labels.map((label, index) => ({ label, next: grow(cuts[index + 1] - cuts[index]) }));
    const choice: SessionType = { kind: random.pick(['send', 'receive']), branches };
    return binds ? rec(bound.pop() as string, choice) : choice;
  }
  return grow(messages);
}

/** `rec x1.†a1. … rec xk.†ak.{ †ai.{ †aj.xj } }`, of k(k+2) messages. */
export function superRecursive(k: number, kind: Direction): SessionType {
  const all = (next: (index: number) => SessionType): SessionType => ({
    kind,
    branches: times(k, (index): Branch => ({ label: `a${index + 1}`, next: next(index + 1) })),
  });
  let type = all(() => all((j) => variable(`x${j}`)));
  for (let i = k; i >= 1; i--) type = rec(`x${i}`, message(kind, `a${i}`, type));
  return type;
}

/** A V for the unfolded family: `messages` messages, whose leaves are all x. */
export const loopBody = (random: RandomSource, messages: number): SessionType =>
  randomType(random, messages, 0, () => variable('x'));

/** `rec x.V` and `rec x.V[V/x]`. */
export const unfoldedPair = (body: SessionType): Pair<SessionType> => ({
  left: rec('x', body),
  right: rec('x', substitute(body, 'x', body)),
});

/** `{ !a.T + !b.T }`, nested `depth` deep: its text doubles with each level, and its states grow by one. */
export const doubling = (depth: number): SessionType =>
  depth === 0
    ? END
    : { kind: 'send', branches: ['a', 'b'].map((label) => ({ label, next: doubling(depth - 1) })) };

const ringTerms = (k: number, areMarked: boolean): Pair<SessionType> => {
  const [left, right] = crossedRings('send', k, areMarked).map(sessionTypeOf);
  return { left, right };
};

export const rings = (k: number): Pair<SessionType> => ringTerms(k, false);

const reflexive = (type: SessionType): Pair<SessionType> => ({ left: type, right: type });

/** The largest k with k(k+2) ≤ messages. */
const superRecursiveOrder = (messages: number): number =>
  Math.max(1, Math.floor(Math.sqrt(messages + 1)) - 1);

/** For each family, a pair with `left ≤ right` whose left type has `messages` messages, or as many as fit. */
export const FAMILIES = {
  arbitrary: (random, messages) =>
    reflexive(
      randomType(random, messages, 0.2, (bound) =>
        bound.length > 0 && random.chance(0.5) ? variable(random.pick(bound)) : END,
      ),
    ),
  'non-recursive': (random, messages) => reflexive(randomType(random, messages, 0, () => END)),
  'super-recursive-send': (_, messages) => reflexive(superRecursive(superRecursiveOrder(messages), 'send')),
  'super-recursive-receive': (_, messages) =>
    reflexive(superRecursive(superRecursiveOrder(messages), 'receive')),
  unfolded: (random, messages) => unfoldedPair(loopBody(random, messages)),
  rings: (_, messages) => rings(Math.max(1, messages >> 1)),
  'marked-rings': (_, messages) => ringTerms(Math.max(1, (messages - 1) >> 1), true),
} satisfies Record<string, (random: RandomSource, messages: number) => Pair<SessionType>>;

export type Family = keyof typeof FAMILIES;

/** The relation that every family's pairs are in. */
export const FAMILY_RELATION = 'subtype' satisfies Relation;

export const pairOfFamily = (family: Family, messages: number, seed: string): Pair<SessionType> =>
  FAMILIES[family](seededRandom(`${seed}\n${family}\n${messages}`), messages);
