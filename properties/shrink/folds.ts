/** Passes that work on the graphs of the types, and so fold and unfold them. */
import { tunedEvidence } from '../../checkers/tuned';
import { followPath } from '../../oracles/certificates/verify';
import type { Fact } from '../../oracles/certificates/formula-rules';
import { factPremises } from '../../oracles/certificates/formula-rules';
import { PairSet } from '../../spec/pairs';
import type { Position } from '../../spec/positions';
import { head, positions } from '../../spec/positions';
import type { Question } from '../../spec/question';
import { languagesOf, mapSides, withPair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import type { Term, Type } from '../../spec/terms';
import { isBinder, isChoice } from '../../spec/terms';
import type { Node } from '../graph';
import { graphOf, jointNodes, minimise, nodesOf, termOf } from '../graph';
import { withDistinctBinders } from '../names';
import type { Candidate, Pass } from './pass';
import { SIDES, spread } from './pass';
import { hoist, LEAVES, rewritePlaces } from '../surgery';

export const isBetweenTypes = ({ relation }: Question): boolean =>
  relation !== 'satisfies' && relation !== 'well-formed';

export function clashPath(question: Question): ReturnType<typeof followPath> | undefined {
  const evidence = isBetweenTypes(question) ? tunedEvidence(question) : undefined;
  return evidence && 'path' in evidence ? followPath(question, evidence.path) : undefined;
}

/** Keeps only what lies on the way to the clash. */
export const pathToClash: Pass = function* (question) {
  const goals = clashPath(question)?.goals;
  if (!goals) return;
  const [leaf] = LEAVES[languagesOf(question.relation).left];
  for (const dropsBranches of [true, false]) {
    yield () =>
      mapSides(question, (root, side) => {
        const visited = new Set(goals.map((goal) => goal[side].index));
        const last = goals[goals.length - 1][side].index;
        const kept = new Set<Term>();
        return rewritePlaces(root, (term, place) => {
          const isLoose =
            term.kind === 'var' || term.kind === 'sort' || (isBinder(term) && kept.has(term.body));
          if (!visited.has(place.index) && !isLoose) return { ...leaf };
          const onPath = isChoice(term)
            ? term.branches.filter(({ next, payload }) => kept.has(next) || (payload && kept.has(payload)))
            : [];
          const pruned =
            dropsBranches && isChoice(term) && onPath.length > 0 && place.index !== last
              ? { ...term, branches: onPath }
              : term;
          kept.add(pruned);
          return pruned;
        });
      });
  }
};

export function fromGraphs(
  question: Question,
  left: Node | undefined,
  right: Node | undefined,
): Question | undefined {
  const most = nodeCount(question.left) + nodeCount(question.right);
  const [one, other] = [
    left ? termOf(left, most) : question.left,
    right ? termOf(right, most) : question.right,
  ];
  return one && other && withDistinctBinders(withPair(question, { left: one, right: other }), true);
}

/** Starts a type and a formula further on, at a state and the subformula that is asked of it. */
export const innerFacts: Pass = function* (question) {
  if (question.relation !== 'satisfies') return;
  const [state, formula] = [positions(question.left)[0], positions(question.right)[0]];
  const facts: Fact[] = [{ state: head(state), formula: head(formula) }];
  const seen = new PairSet<Position>();
  for (const fact of facts) {
    for (const next of facts.length < 5000 ? factPremises(fact).premises : [])
      if (seen.add(next.state, next.formula)) facts.push(next);
  }
  for (const fact of spread(facts, 24).toReversed())
    yield () => withPair(question, { left: hoist(state, fact.state), right: hoist(formula, fact.formula) });
};

/** Starts both sides further on, or merges their equal states. */
export const refolds: Pass = function* (question) {
  if (question.relation === 'well-formed') return;
  const left = graphOf(question.left);
  const right = isBetweenTypes(question) ? graphOf(question.right as Type) : undefined;
  // Minimising is quadratic on a long chain.
  if (nodeCount(question.left) + nodeCount(question.right) <= 600) {
    yield () => fromGraphs(question, minimise(left), right && minimise(right));
    yield () => fromGraphs(question, minimise(left), undefined);
    yield () => fromGraphs(question, undefined, right && minimise(right));
  }
  for (const [one, other] of right ? spread(jointNodes(left, right, 2000), 16) : [])
    yield () => fromGraphs(question, one, other);
};

/** Points one edge at another state, which closes a loop early or skips a stretch. */
export const redirections: Pass = function* (question): Generator<Candidate> {
  if (question.relation === 'well-formed') return;
  for (const side of isBetweenTypes(question) ? SIDES : (['left'] as const)) {
    const root = graphOf(question[side] as Type);
    const nodes = nodesOf(root);
    const build = (start: Node): Question | undefined =>
      side === 'left' ? fromGraphs(question, start, undefined) : fromGraphs(question, undefined, start);
    for (const start of spread(nodes, 8)) yield () => build(start);
    for (const edge of spread(
      nodes.flatMap(({ edges }) => edges),
      nodes.length > 12 ? 4 : 16,
    )) {
      for (const target of spread(nodes, nodes.length > 12 ? 3 : 12)) {
        yield () => {
          const original = edge.to;
          edge.to = target;
          const built = build(root);
          edge.to = original;
          return built;
        };
      }
    }
  }
};
