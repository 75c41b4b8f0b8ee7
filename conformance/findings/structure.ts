/** What can be said of a question's structure, and changes to it. */
import { tunedEvidence } from '../../checkers/tuned';
import { featuresOf } from '../../properties/features';
import type { Node } from '../../properties/graph';
import { graphOf, jointNodes } from '../../properties/graph';
import { isBetweenTypes } from '../../properties/shrink/folds';
import type { Step } from '../../spec/certificate';
import type { Question } from '../../spec/question';
import { dual } from '../../spec/duality';
import { mapSides, withPair } from '../../spec/question';
import type { SessionType, Term, Type } from '../../spec/terms';
import { END, isChoice, TOP } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { children, rewrite, withChildren } from '../../spec/traversal';
import { findDefect } from '../../spec/well-formed';

const LONG_PATH = 6;
const UNROLLED_DEPTH = 3;
const LONGEST_UNROLLED = 1500;

export function pathToClash(question: Question): readonly Step[] | undefined {
  if (!isBetweenTypes(question)) return undefined;
  const evidence = tunedEvidence(question);
  return 'path' in evidence ? evidence.path : undefined;
}

/** A send of one side is matched by a receive of the other. */
const isFacing = ({ relation }: Question): boolean => relation === 'dual' || relation === 'safe';

/** How two states differ, if they do. */
function difference([one, other]: [Node, Node], facing: boolean): string[] {
  const areChoices = [one, other].every(({ kind }) => kind === 'send' || kind === 'receive');
  if (!areChoices || (one.kind !== other.kind) !== facing)
    return one.kind === other.kind && !areChoices ? [] : [`rule:${one.kind}/${other.kind}`];
  const labels = new Set([...one.edges, ...other.edges].map(({ label }) => label));
  return labels.size > Math.min(one.edges.length, other.edges.length) ? [`rule:${one.kind}-labels`] : [];
}

/** The clash, or the end of the comparison, is many steps away. */
export const isDeep = (question: Question): boolean =>
  featuresOf(question).includes('deep') || (pathToClash(question)?.length ?? 0) >= LONG_PATH;

/** The rules that have something to decide: where the verdict falls at the first step, and anywhere. */
export function rulesIn(question: Question): { atStart: string[]; anywhere: string[] } {
  const { relation, left, right } = question;
  if (relation === 'well-formed') {
    const broken = [`rule:${findDefect(left)?.rule ?? 'none-broken'}`];
    return { atStart: broken, anywhere: broken };
  }
  if (!isBetweenTypes(question)) return { atStart: [], anywhere: [] };
  const pairs = jointNodes(graphOf(left), graphOf(right as Type), 50_000);
  const rulesAt = (pair: [Node, Node]): string[] => difference(pair, isFacing(question));
  // Arguments are compared the other way round.
  const turned =
    relation === 'lambda-subtype' ? pairs.slice(1).flatMap(([one, other]) => rulesAt([other, one])) : [];
  return {
    atStart: pathToClash(question)?.length ? [] : rulesAt(pairs[0]),
    anywhere: [...pairs.flatMap(rulesAt), ...turned],
  };
}

export const withoutPayloads = (question: Question): Question =>
  mapSides(question, (side) =>
    rewrite(side, (term) =>
      isChoice(term)
        ? { ...term, branches: term.branches.map(({ label, next }) => ({ label, next })) }
        : term,
    ),
  );

/** The question with its directions turned round, its sides swapped, or both. */
export function mirrorImages(question: Question): Question[] {
  if (!isBetweenTypes(question)) return [];
  const swapped = withPair(question, { left: question.right, right: question.left });
  return [swapped, ...[question, swapped].map((own) => mapSides(own, (side) => dual(side as SessionType)))];
}

/** Each side that starts with a binder, against its own unfolding. The answer to each is yes. */
export function sidesWithUnfoldings(question: Question): Question[] {
  if (!isBetweenTypes(question)) return [];
  return [question.left, question.right]
    .filter(({ kind }) => kind === 'rec')
    .map((left) => {
      const right = unfold(left);
      return withPair(question, { left, right: isFacing(question) ? dual(right as SessionType) : right });
    });
}

/** The two trees without recursion, down to just past the clash. Branches off the way there go only so far. */
export function unrolled(question: Question): Question | undefined {
  if (!isBetweenTypes(question)) return undefined;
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
