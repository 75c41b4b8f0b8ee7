/** The rules of `lambda-subtype`. */
import type { Question } from '../../../../spec/question';
import type { Goal, Premise, SearchParts } from './search';
import { SEARCH, search } from './search';

export interface LambdaParts extends SearchParts {
  isAxiom(goal: Goal): boolean;
  /** The premises for two arrows. */
  arrows(goal: Goal): Premise[];
}

export const LAMBDA: LambdaParts = {
  ...SEARCH,
  isAxiom: ({ left, right }) => left.kind === 'bot' || right.kind === 'top',
  arrows: ({ mode, left, right }) => [
    { mode, left: right.children[0], right: left.children[0] },
    { mode, left: left.children[1], right: right.children[1] },
  ],
};

export const decideLambda = (question: Question, parts: LambdaParts): boolean =>
  search(question, parts, (goal) => {
    if (parts.isAxiom(goal)) return [];
    return goal.left.kind === 'arrow' && goal.right.kind === 'arrow' ? parts.arrows(goal) : undefined;
  });
