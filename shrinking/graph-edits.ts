/** Passes that work on the graphs of the types, and so fold and unfold them. */
import type { GraphNode } from '../generators/graph';
import { graphOf, jointNodes, minimise, nodesOf, termOf } from '../generators/graph';
import { withDistinctBinders } from '../generators/names/names';
import type { Question } from '../spec/question';
import { SIDES, withPair } from '../spec/question';
import type { Sides } from '../spec/sides';
import { areTwoTypes } from '../spec/sides';
import { nodeCount } from '../spec/sizes';
import type { Type } from '../spec/terms';
import type { Candidate, Pass } from './pass';
import { evenSample } from './pass';

/** The question with these graphs for its sides; a side with none stays. Undefined if that is larger as text. */
export function fromGraphs(
  question: Question,
  sides: Sides,
  left: GraphNode | undefined,
  right: GraphNode | undefined,
): Question | undefined {
  const most = nodeCount(question.left) + nodeCount(question.right);
  const [one, other] = [
    left ? termOf(left, most) : question.left,
    right ? termOf(right, most) : question.right,
  ];
  return (
    one && other && withDistinctBinders(withPair(question, { left: one, right: other }), sides, 'the-pair')
  );
}

/** Starts both sides further on, or merges their equal states. */
export const refolds: Pass = function* (question, sides) {
  if (sides.mayBeIllFormed) return;
  const left = graphOf(question.left);
  const right = areTwoTypes(sides) ? graphOf(question.right as Type) : undefined;
  // Minimising is quadratic on a long chain.
  if (nodeCount(question.left) + nodeCount(question.right) <= 600) {
    yield () => fromGraphs(question, sides, minimise(left), right && minimise(right));
    yield () => fromGraphs(question, sides, minimise(left), undefined);
    yield () => fromGraphs(question, sides, undefined, right && minimise(right));
  }
  for (const [one, other] of right ? evenSample(jointNodes(left, right, 2000), 16) : [])
    yield () => fromGraphs(question, sides, one, other);
};

/** Points one edge at another state, which closes a loop early or skips a stretch. */
export const redirections: Pass = function* (question, sides): Generator<Candidate> {
  if (sides.mayBeIllFormed) return;
  for (const side of areTwoTypes(sides) ? SIDES : (['left'] as const)) {
    const root = graphOf(question[side] as Type);
    const nodes = nodesOf(root);
    const build = (start: GraphNode): Question | undefined =>
      side === 'left'
        ? fromGraphs(question, sides, start, undefined)
        : fromGraphs(question, sides, undefined, start);
    for (const start of evenSample(nodes, 8)) yield () => build(start);
    for (const edge of evenSample(
      nodes.flatMap(({ edges }) => edges),
      nodes.length > 12 ? 4 : 16,
    )) {
      for (const target of evenSample(nodes, nodes.length > 12 ? 3 : 12)) {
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
