import type { QuestionOf, Relation, Variance } from '../../spec/question';
import { DEFAULT_VARIANCE, varianceOf } from '../../spec/question';
import type { Checker } from '../checker';
import type { Parts } from './textbook';
import { textbook } from './textbook';

/** A faulty checker for one relation. `start` runs once a process, and so may set up state. */
export function statefulMutant<R extends Relation>(
  relation: R,
  name: string,
  description: string,
  start: () => (question: QuestionOf<R>) => boolean,
): Checker {
  return { name, description, relations: [relation], start: start as Checker['start'], keepsState: true };
}

export function mutant<R extends Relation>(
  relation: R,
  name: string,
  description: string,
  decide: (question: QuestionOf<R>) => boolean,
): Checker {
  return { ...statefulMutant(relation, name, description, () => decide), keepsState: false };
}

export const onPayloads = (checker: Checker, showsWith: Variance = DEFAULT_VARIANCE): Checker => ({
  ...checker,
  showsWith,
});

export const needing = (needs: Checker['needs'], checkers: readonly Checker[]): Checker[] =>
  checkers.map((checker) => ({ ...checker, needs }));

/** The textbook subtyping checker with some of its parts replaced. */
export function textbookWith(name: string, description: string, changes: Partial<Parts>): Checker {
  return mutant('subtype', name, description, (question) =>
    textbook(changes, question.left, question.right, varianceOf(question)),
  );
}
