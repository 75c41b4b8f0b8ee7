/** What can be said of a question's structure, and changes to it. */
import type { RulesInUse } from '../../relations/definition';
import { featuresOf } from '../../relations/operations/features';
import { pathToClash } from '../../relations/operations/verdicts';
import { definitionOf, sidesOf } from '../../relations/table';
import type { Step } from '../../spec/certificate';
import { dual } from '../../spec/duality';
import type { Question } from '../../spec/question';
import { mapSides, swapSides, withPair } from '../../spec/question';
import { areTwoTypes, matchingUnder } from '../../spec/sides';
import type { SessionType, Term } from '../../spec/terms';
import { END, isChoice, TOP } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { children, rewrite, withChildren, withoutPayload } from '../../spec/traversal';

const LONG_PATH = 6;
const UNROLLED_DEPTH = 3;
const LONGEST_UNROLLED = 1500;

/** The clash, or the end of the comparison, is many steps away. */
export const isDeep = (question: Question): boolean =>
  featuresOf(question).includes('deep') || (pathToClash(question)?.length ?? 0) >= LONG_PATH;

export const rulesIn = (question: Question): RulesInUse => definitionOf(question.relation).rulesIn(question);

export const withoutPayloads = (question: Question): Question =>
  mapSides(question, (side) =>
    rewrite(side, (term) =>
      isChoice(term) ? { ...term, branches: term.branches.map(withoutPayload) } : term,
    ),
  );

/** The question with its directions turned round, its sides swapped, or both. */
export function mirrorImages(question: Question): Question[] {
  if (!areTwoTypes(sidesOf(question.relation))) return [];
  const swapped = swapSides(question);
  return [
    swapped,
    ...[question, swapped].map((candidate) => mapSides(candidate, (side) => dual(side as SessionType))),
  ];
}

/** Each side that starts with a binder, against its own unfolding. The answer to each is yes. */
export function sidesWithUnfoldings(question: Question): Question[] {
  if (!areTwoTypes(sidesOf(question.relation))) return [];
  return [question.left, question.right]
    .filter(({ kind }) => kind === 'rec')
    .map((left) =>
      withPair(question, matchingUnder(sidesOf(question.relation), { left, right: unfold(left) })),
    );
}

/** The two trees without recursion, down to just past the clash. Branches off the way there go only so far. */
export function unrolled(question: Question): Question | undefined {
  if (!definitionOf(question.relation).clashes?.areInStep) return undefined;
  const path = pathToClash(question);
  if (path && path.length > LONGEST_UNROLLED) return undefined;
  const isTaken = (state: Term, index: number, step?: Step): boolean => {
    if (!step) return false;
    if (!isChoice(state)) return index === Number(step.into === 'to');
    const branch = state.branches.find(({ label }) => 'label' in step && label === step.label);
    return children(state)[index] === (step.into ? branch?.payload : branch?.next);
  };
  /** `step` is the number of steps along the path, or undefined off it. */
  function cut(type: Term, depth: number, step?: number): Term {
    const state = unfold(type);
    if (children(state).length === 0) return state;
    if (depth <= 0 && step === undefined) return state.kind === 'arrow' ? TOP : END;
    const onward = children(state).findIndex(
      (_, index) => step !== undefined && isTaken(state, index, path?.[step]),
    );
    return withChildren(
      state,
      children(state).map((child, index) =>
        cut(child, depth - 1, index === onward ? (step as number) + 1 : undefined),
      ),
    );
  }
  return mapSides(question, (side) => cut(side, UNROLLED_DEPTH, path && 0));
}
