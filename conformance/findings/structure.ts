/** Changes to the structure of a question, for experiments. */
import { definitionOf, sidesOf } from '../../relations/table';
import { substitute } from '../../spec/binding';
import { languageOf } from '../../spec/languages';
import { PairMap } from '../../spec/pairs';
import type { Question } from '../../spec/question';
import { rewriteSides, swapSides, withPair } from '../../spec/question';
import { areTwoTypes, withDuals } from '../../spec/sides';
import type { Term } from '../../spec/terms';
import { isBinder, isChoice, variable } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { children, withChildren, withoutPayload } from '../../spec/traversal';

export const withoutPayloads = (question: Question): Question =>
  rewriteSides(question, (term) =>
    isChoice(term) ? { ...term, branches: term.branches.map(withoutPayload) } : term,
  );

export const withBranchesReversed = (question: Question): Question =>
  rewriteSides(question, (term) =>
    isChoice(term) ? { ...term, branches: term.branches.toReversed() } : term,
  );

/** A variable stands for its binder, so unfolding `rec y. x` meets a binder at once too. */
export const isBinderOnBinder = (term: Term): boolean =>
  isBinder(term) && (isBinder(term.body) || term.body.kind === 'var');

/** `rec x. rec y. T` becomes `rec y. T`, with y for x. */
export const withBindersMerged = (question: Question): Question =>
  rewriteSides(question, (term) => {
    if (!isBinder(term) || !isBinder(term.body)) return term;
    return withChildren(term.body, [substitute<Term>(term.body.body, term.name, variable(term.body.name))]);
  });

/** The question with its directions turned round, its sides swapped, or both. */
export function mirrorImages(question: Question): Question[] {
  if (!areTwoTypes(sidesOf(question.relation))) return [];
  const swapped = swapSides(question);
  return [
    swapped,
    ...[question, swapped].map((candidate) => withDuals(sidesOf(question.relation), candidate)),
  ];
}

const MOST_UNROLLED = 1000;

/** What is under a state, by the step that leads to it. */
function stepsFrom(state: Term): Map<string, Term> {
  const steps = isChoice(state)
    ? state.branches.flatMap(({ label, payload }) => (payload ? [`<${label}`, `.${label}`] : [`.${label}`]))
    : ['from', 'to'];
  return new Map(children(state).map((child, index) => [steps[index], child]));
}

/**
 * Two finite trees, which end where the sides meet in a pair of states for the third time, or after `mostSteps`.
 * Undefined if the sides do not go step by step, or if the trees would be large.
 */
export function unrolled(question: Question, mostSteps = Infinity): Question | undefined {
  if (!definitionOf(question.relation).clashes?.areInStep) return undefined;
  const [leaf] = languageOf(sidesOf(question.relation).left).leaves;
  const meetings = new PairMap<Term, number>();
  let size = 0;
  function cut(types: Term[], depth: number): Term[] {
    const states = types.map((type) => unfold(type));
    if (states.every((state) => children(state).length === 0)) return states;
    const met = meetings.get(states[0], states[1]) ?? 0;
    if (met === 2 || depth >= mostSteps || ++size > MOST_UNROLLED) return [leaf, leaf];
    meetings.set(states[0], states[1], met + 1);
    const [lefts, rights] = states.map(stepsFrom);
    const shared = [...lefts].filter(([step]) => rights.has(step));
    const below = new Map(
      shared.map(([step, one]) => [step, cut([one, rights.get(step) as Term], depth + 1)]),
    );
    return [lefts, rights].map((steps, side) =>
      withChildren(
        states[side],
        [...steps.keys()].map((step) => below.get(step)?.[side] ?? leaf),
      ),
    );
  }
  const [left, right] = cut([question.left, question.right], 0);
  return size > MOST_UNROLLED ? undefined : withPair(question, { left, right });
}
