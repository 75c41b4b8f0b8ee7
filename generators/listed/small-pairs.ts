/** Every pair for a relation's sides, smallest first. */
import type { Pair } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { Language, Term } from '../../spec/terms';
import { END } from '../../spec/terms';
import type { Enumeration } from './enumerate';
import { formulae, lambdaTypes, sessionTypes } from './enumerate';
import { labelsOf } from '../names/names';

const LABELS = ['a', 'b'];
const CLOSED_TERMS: Record<Language, Enumeration<Term>> = {
  session: sessionTypes({ labels: LABELS }),
  lambda: lambdaTypes,
  formula: formulae(['!a', '?a', '!b']),
};
const openTypes = sessionTypes({ labels: LABELS, free: ['z'] });
const onlyEnd: Enumeration<Term> = (size) => (size === 1 ? [END] : []);

/** Those of `size` nodes in all, over the labels a and b. Of two that differ by swapping those, one is left out. */
export function* pairsOfSize(sides: Sides, size: number): Generator<Pair> {
  const lefts = sides.mayBeIllFormed ? openTypes : CLOSED_TERMS[sides.left];
  const rights = sides.isUnary ? onlyEnd : CLOSED_TERMS[sides.right];
  for (let leftSize = 1; leftSize < size; leftSize++) {
    for (const right of rights(size - leftSize))
      for (const left of lefts(leftSize)) if (labelsOf({ left, right })[0] !== 'b') yield { left, right };
  }
}

/** All pairs up to the largest size at which they number at most `most`. */
export function smallPairs(sides: Sides, most: number): Pair[] {
  const found: Pair[] = [];
  for (let size = 2, complete = 0; ; size++, complete = found.length) {
    for (const pair of pairsOfSize(sides, size)) if (found.push(pair) > most) return found.slice(0, complete);
  }
}
