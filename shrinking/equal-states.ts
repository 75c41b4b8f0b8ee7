/** A pass that edits all the equal states of a side at once. A term repeats a state under each branch that leads to it. */
import type { GraphNode } from '../generators/graph';
import { copyGraph, copyNode, graphOf, minimise, nodesOf } from '../generators/graph';
import { nodeCount } from '../spec/sizes';
import type { Type } from '../spec/terms';
import { fromGraphs } from './graph-edits';
import type { Pass } from './pass';
import { evenSample } from './pass';

/** Minimising is quadratic on a long chain. */
const MOST_NODES = 300;
const EDITS_PER_SIDE = 24;
const PAIRS_OF_EDITS = 150;

interface Edit {
  /** Edits of the two sides are tried together if they have the same one. */
  readonly sort: string;
  /** The edited copy of the graph. */
  apply(): GraphNode;
}

function editsOf(root: GraphNode): Edit[] {
  const edit = (sort: string, at: number, change: (node: GraphNode) => void): Edit => ({
    sort,
    apply() {
      const copy = copyGraph(root);
      change(nodesOf(copy)[at]);
      return copy;
    },
  });
  return nodesOf(root).flatMap(({ kind, edges }, at) =>
    edges.flatMap(({ label }, branch) => [
      edit(`skip ${kind}`, at, (node) => void Object.assign(node, copyNode(node.edges[branch].to))),
      ...(edges.length > 1
        ? [edit(`drop ${kind} ${label}`, at, (node) => node.edges.splice(branch, 1))]
        : []),
    ]),
  );
}

/** Skips a state or drops a branch: on one side, and then on both. */
export const editsOfEqualStates: Pass = function* (question, sides) {
  if (nodeCount(question.left) + nodeCount(question.right) > MOST_NODES) return;
  const [lefts, rights] = [question.left, question.right].map((side) =>
    editsOf(minimise(graphOf(side as Type))),
  );
  for (const edit of evenSample(lefts, EDITS_PER_SIDE))
    yield () => fromGraphs(question, sides, edit.apply(), undefined);
  for (const edit of evenSample(rights, EDITS_PER_SIDE))
    yield () => fromGraphs(question, sides, undefined, edit.apply());
  const both = lefts.flatMap((one) =>
    rights.filter(({ sort }) => sort === one.sort).map((other) => [one, other]),
  );
  for (const [one, other] of evenSample(both, PAIRS_OF_EDITS))
    yield () => fromGraphs(question, sides, one.apply(), other.apply());
};
