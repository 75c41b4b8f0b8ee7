/** Passes that get out of a local minimum, at a cost that only small questions can bear. */
import type { Question } from '../../spec/question';
import { withPair } from '../../spec/question';
import { nodeCount, num } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import type { Term } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';
import { labelsOf, renameLabels } from '../names';
import { questionsOfSize } from '../small-questions';
import { cutsOn } from './cuts';
import { redirections } from './folds';
import { messagesIn } from './order';
import type { Pass, Side } from './pass';
import { symmetries } from './tidying';

function neighbours(question: Question, side: Side): Term[] {
  const found = new Map<string, Term>();
  for (const pass of [cutsOn([side]), redirections, symmetries]) {
    for (const candidate of pass(question)) {
      const term = candidate()?.[side];
      if (term && isWellFormed(term) && num(term) <= num(question[side])) found.set(toJson(term), term);
    }
  }
  return [...found.values()].sort((one, other) => num(one) - num(other));
}

/** One step on the left with one on the right: sides that are folded differently seldom allow either alone. */
export const doubleSteps: Pass = function* (question) {
  if (messagesIn(question) > 16 || nodeCount(question.left) + nodeCount(question.right) > 40) return;
  const rights = neighbours(question, 'right');
  for (const left of neighbours(question, 'left'))
    for (const right of rights) yield () => withPair(question, { left, right });
};

/** Every small question, in this one's labels: a smallest one may look nothing like the one that was found. */
export const freshStarts: Pass = function* (question) {
  const [first = 'a', second = first === 'b' ? 'a' : 'b'] = labelsOf(question);
  const nodes = nodeCount(question.left) + nodeCount(question.right);
  const variance = question.relation === 'subtype' ? question.variance : undefined;
  if (nodes > 30) return;
  for (let size = 2; size <= Math.min(nodes, question.relation === 'lambda-subtype' ? 7 : 5); size++) {
    for (const small of questionsOfSize(question.relation, size, variance)) {
      yield () => renameLabels(small, (label) => (label === 'a' ? first : second));
    }
  }
};
