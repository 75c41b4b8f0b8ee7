/** What can be said of a question's structure, for failures that no change of spelling removes. */
import { tunedEvidence } from '../../checkers/tuned';
import { followPath } from '../../oracles/certificates/verify';
import { featuresOf } from '../../properties/features';
import type { Node } from '../../properties/graph';
import { graphOf, jointNodes } from '../../properties/graph';
import { isBetweenTypes } from '../../properties/shrink/folds';
import { binderNames } from '../../spec/binding';
import type { Step } from '../../spec/certificate';
import { recentlyMemoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import { dual } from '../../spec/duality';
import { mapSides, withPair } from '../../spec/question';
import type { SessionType, Term, Type } from '../../spec/terms';
import { END, isChoice, message, TOP } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { children, withChildren } from '../../spec/traversal';
import { findDefect } from '../../spec/well-formed';

const LONG_PATH = 6;
const MOST_UNROLLED = 60;

export function pathToClash(question: Question): readonly Step[] | undefined {
  if (!isBetweenTypes(question)) return undefined;
  const evidence = tunedEvidence(question);
  return 'path' in evidence ? evidence.path : undefined;
}

/** How two states differ, if they do. */
function difference([one, other]: [Node, Node], facing: boolean): string[] {
  const areChoices = [one, other].every(({ kind }) => kind === 'send' || kind === 'receive');
  if (!areChoices || (one.kind !== other.kind) !== facing)
    return one.kind === other.kind && !areChoices ? [] : [`rule:${one.kind}/${other.kind}`];
  const labels = new Set([...one.edges, ...other.edges].map(({ label }) => label));
  return labels.size > Math.min(one.edges.length, other.edges.length) ? [`rule:${one.kind}-labels`] : [];
}

/** The structural causes that a failure on this question could have, likeliest first if it has been shrunk. */
export const structuralCauses = recentlyMemoised((question: Question): string[] => {
  const { relation, left, right } = question;
  const scale: string[] = featuresOf(question).filter(
    (feature) => feature === 'wide' || feature === 'many-binders',
  );
  const recursion = binderNames(left).length + binderNames(right).length > 0 ? ['recursion'] : [];
  if (relation === 'well-formed') return [...scale, `rule:${findDefect(left)?.rule ?? 'none-broken'}`];
  const deep = featuresOf(question).includes('deep');
  if (relation === 'satisfies') return [...scale, ...(deep ? ['depth'] : []), ...recursion, 'structure'];

  const facing = relation === 'dual' || relation === 'safe';
  const [atRoot, ...further] = jointNodes(graphOf(left), graphOf(right as Type), 50_000).map((pair) =>
    difference(pair, facing),
  );
  const path = pathToClash(question);
  const depth = deep || (path?.length ?? 0) >= LONG_PATH ? ['depth'] : [];
  const local = path?.length ? [] : atRoot;
  return [...new Set([...scale, ...depth, ...recursion, ...local, 'structure', ...further.flat()])];
});

/** The question with its directions turned round, its sides swapped, or both. */
export function mirrorImages(question: Question): Question[] {
  if (!isBetweenTypes(question)) return [];
  const swapped = withPair(question, { left: question.right, right: question.left });
  return [swapped, ...[question, swapped].map((own) => mapSides(own, (side) => dual(side as SessionType)))];
}

/** The two trees without recursion, down to just past the clash, if that leaves them small. */
export function unrolled(question: Question): Question | undefined {
  if (!isBetweenTypes(question)) return undefined;
  let budget = MOST_UNROLLED;
  function cut(type: Term, depth: number): Term {
    const state = unfold(type);
    if (children(state).length === 0) return state;
    if (depth === 0 || --budget < 0) return state.kind === 'arrow' ? TOP : END;
    return withChildren(
      state,
      children(state).map((child) => cut(child, depth - 1)),
    );
  }
  const depth = (pathToClash(question)?.length ?? 3) + 1;
  const finite = mapSides(question, (side) => cut(side, depth));
  return budget < 0 ? undefined : finite;
}

/** Two straight runs of messages along the path, ending in the same clash. */
export function straightened(question: Question): Question | undefined {
  const path = question.relation === 'lambda-subtype' ? undefined : pathToClash(question);
  if (!path || path.some(({ into }) => into)) return undefined;
  const { goals } = followPath(question, path);
  return mapSides(question, (_, side) => {
    const last = goals[path.length][side].term;
    const tip: Term = isChoice(last)
      ? { ...last, branches: last.branches.map((branch) => ({ ...branch, next: END })) }
      : last;
    return path.reduceRight(
      (next, step, at) =>
        message(goals[at][side].term.kind as 'send', 'label' in step ? step.label : '', next),
      tip as SessionType,
    );
  });
}
