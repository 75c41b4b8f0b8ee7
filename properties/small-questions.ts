/** Every question of a relation, smallest first. */
import type { Question, Relation, Variance } from '../spec/question';
import { questionOf } from '../spec/question';
import type { Term } from '../spec/terms';
import { END } from '../spec/terms';
import type { Enumeration } from './enumerate';
import { formulae, lambdaTypes, sessionTypes } from './enumerate';
import { labelsOf } from './names';

const closedTypes = sessionTypes({ labels: ['a', 'b'] });
const openTypes = sessionTypes({ labels: ['a', 'b'], free: ['z'] });
const smallFormulae = formulae(['!a', '?a', '!b']);

function sidesOf(relation: Relation): [Enumeration<Term>, Enumeration<Term>] {
  if (relation === 'lambda-subtype') return [lambdaTypes, lambdaTypes];
  if (relation === 'well-formed') return [openTypes, (size) => (size === 1 ? [END] : [])];
  return [closedTypes, relation === 'satisfies' ? smallFormulae : closedTypes];
}

/** Those of `size` nodes in all, over the labels a and b. Of two that differ by swapping those, one is left out. */
export function* questionsOfSize(relation: Relation, size: number, variance?: Variance): Generator<Question> {
  const [lefts, rights] = sidesOf(relation);
  for (let leftSize = 1; leftSize < size; leftSize++) {
    for (const right of rights(size - leftSize)) {
      for (const left of lefts(leftSize)) {
        const question = questionOf(relation, { left, right }, variance);
        if (labelsOf(question)[0] !== 'b') yield question;
      }
    }
  }
}

/** All questions up to the largest size at which they number at most `most`. */
export function smallQuestions(relation: Relation, most: number, variance?: Variance): Question[] {
  const found: Question[] = [];
  for (let size = 2, complete = 0; ; size++, complete = found.length) {
    for (const question of questionsOfSize(relation, size, variance))
      if (found.push(question) > most) return found.slice(0, complete);
  }
}
