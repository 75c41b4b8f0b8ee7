/** A pass for relations in which a message of one side is matched by one that stands elsewhere on the other. */
import type { GraphNode } from '../generators/graph';
import { copyNode, graphOf, nodesOfKind } from '../generators/graph';
import type { Type } from '../spec/terms';
import { DIRECTIONS } from '../spec/terms';
import { fromGraphs } from './graph-edits';
import type { Pass } from './pass';
import { evenSample, halvings } from './pass';

const SITES_PER_SIDE = 5;

/** Makes `count` nodes of its direction, from this one on, into what follows them. Other nodes on the way stay. */
function skip(start: GraphNode, count: number): void {
  const { kind } = start;
  const met = new Set([start]);
  for (const node of met) {
    for (; count > 0 && node.kind === kind; count--) {
      const [{ to }] = node.edges;
      if (to === node) return;
      Object.assign(node, copyNode(to));
    }
    if (count > 0 && node.edges.length > 0) met.add(node.edges[0].to);
  }
}

/** Takes as many sends out of one side as out of the other, or as many receives, wherever they stand. */
export const dropMatchingMessages: Pass = function* (question, sides) {
  const graphs = (): GraphNode[] => [question.left, question.right].map((side) => graphOf(side as Type));
  for (const kind of DIRECTIONS) {
    const [lefts, rights] = graphs().map((root) => [...nodesOfKind(root, kind).keys()]);
    for (const count of halvings(Math.min(lefts.length, rights.length))) {
      const sites = count > 1 ? 2 : SITES_PER_SIDE;
      for (const one of evenSample(lefts.slice(0, lefts.length - count + 1), sites)) {
        for (const other of evenSample(rights.slice(0, rights.length - count + 1), sites)) {
          yield () => {
            const [left, right] = graphs();
            skip(nodesOfKind(left, kind)[one], count);
            skip(nodesOfKind(right, kind)[other], count);
            return fromGraphs(question, sides, left, right);
          };
        }
      }
    }
  }
};
