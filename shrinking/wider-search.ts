/** Passes that get out of a local minimum, at a cost that only small questions can bear. */
import type { QuestionForm } from '../generators/form';
import { smallPairs } from '../generators/listed/small-pairs';
import { labelsOf, renameLabels } from '../generators/names/names';
import type { Question, Side } from '../spec/question';
import { withPair } from '../spec/question';
import type { Sides } from '../spec/sides';
import { nodeCount, num } from '../spec/sizes';
import { toJson } from '../spec/syntax/render';
import type { Term } from '../spec/terms';
import { isWellFormed } from '../spec/well-formed';
import { cutsOn } from './cuts';
import { redirections } from './graph-edits';
import { messagesIn } from './order';
import type { Pass } from './pass';
import { symmetries } from './plainer';

function neighbours(question: Question, sides: Sides, side: Side): Term[] {
  const found = new Map<string, Term>();
  for (const pass of [cutsOn([side]), redirections, symmetries]) {
    for (const candidate of pass(question, sides)) {
      const term = candidate()?.[side];
      if (term && isWellFormed(term) && num(term) <= num(question[side])) found.set(toJson(term), term);
    }
  }
  return [...found.values()].sort((one, other) => num(one) - num(other));
}

/** One step on the left with one on the right: sides that are folded differently seldom allow either alone. */
export const stepsOnBothSides: Pass = function* (question, sides) {
  if (messagesIn(question) > 16 || nodeCount(question.left) + nodeCount(question.right) > 40) return;
  const rights = neighbours(question, sides, 'right');
  for (const left of neighbours(question, sides, 'left'))
    for (const right of rights) yield () => withPair(question, { left, right });
};

const MOST_SMALL_PAIRS = 2000;

/** Every small question, in this one's labels: a smallest one may look nothing like the one that was found. */
export const allSmallQuestions = (form: QuestionForm): Pass =>
  function* (question) {
    const [first = 'a', second = first === 'b' ? 'a' : 'b'] = labelsOf(question);
    const nodes = nodeCount(question.left) + nodeCount(question.right);
    if (nodes > 30) return;
    for (const small of smallPairs(form, MOST_SMALL_PAIRS)) {
      if (nodeCount(small.left) + nodeCount(small.right) > nodes) return;
      yield () => renameLabels(withPair(question, small), (label) => (label === 'a' ? first : second));
    }
  };
