/** Other graphs for the same infinite tree. */
import { times } from '../../spec/lists';
import type { Edge, GraphNode } from '../graph';
import { copyNode, minimise, nodesOf } from '../graph';
import type { RandomSource } from '../random/random-source';

/**
 * Copies the states along a random walk, which unrolls and rotates the loops that it passes. The copies come in order,
 * and the first is the new root. `waysOn` gives the edges that the walk may take.
 */
export function unrolledWalk(
  random: RandomSource,
  root: GraphNode,
  length: number,
  waysOn = (node: GraphNode): readonly Edge[] => node.edges,
): GraphNode[] {
  const walk = [copyNode(root)];
  for (let node = walk[0]; walk.length < length && node.edges.length > 0; walk.push(node)) {
    const edge = random.pick(waysOn(node));
    node = edge.to = copyNode(edge.to);
  }
  return walk;
}

/** Runs the graph alongside a counter, which makes its loops up to `laps` times as long. */
function lengthenLoops(random: RandomSource, root: GraphNode, laps: number): GraphNode {
  const nodes = nodesOf(root);
  const layers = times(laps, () => new Map(nodes.map((node) => [node, copyNode(node)])));
  const countsEveryStep = random.chance(0.5);
  for (const node of nodes) {
    node.edges.forEach(({ to }, index) => {
      const advance = countsEveryStep ? 1 : random.int(0, 1);
      layers.forEach(
        (layer, lap) =>
          ((layer.get(node) as GraphNode).edges[index].to = layers[(lap + advance) % laps].get(
            to,
          ) as GraphNode),
      );
    });
  }
  return layers[0].get(root) as GraphNode;
}

/** Copies states until about `budget` are made. A loop closes at any copy of its state on the way there, near or far. */
function unfoldAtRandom(random: RandomSource, root: GraphNode, budget: number): GraphNode {
  const path: [original: GraphNode, copy: GraphNode][] = [];
  function visit(node: GraphNode): GraphNode {
    const copies = path.filter(([original]) => original === node);
    if (copies.length > 0 && (budget <= 0 || random.chance(0.5))) return random.pick(copies)[1];
    budget--;
    const copy = copyNode(node);
    path.push([node, copy]);
    for (const edge of copy.edges) edge.to = visit(edge.to);
    path.pop();
    return copy;
  }
  return visit(root);
}

export function refold(random: RandomSource, root: GraphNode): GraphNode {
  const size = nodesOf(root).length;
  return random.weighted<() => GraphNode>([
    [8, () => root],
    [5, () => unrolledWalk(random, root, random.int(1, Math.min(2 * size, 8)))[0]],
    [size <= 8 ? 3 : 0, () => lengthenLoops(random, root, random.int(2, 3))],
    [size <= 4 ? 10 : 0, () => unfoldAtRandom(random, root, random.int(2, 7))],
    [size <= 100 ? 3 : 0, () => minimise(root)],
  ])();
}

/** Gives every use of a state its own copy but for the uses that close a loop, so an edit touches one place. */
export function unshare(root: GraphNode, most: number): GraphNode {
  let budget = most;
  function visit(node: GraphNode, above: Map<GraphNode, GraphNode>): GraphNode {
    const ancestor = above.get(node);
    if (ancestor || --budget < 0) return ancestor ?? node;
    const fresh = copyNode(node);
    above.set(node, fresh);
    for (const edge of fresh.edges) edge.to = visit(edge.to, above);
    above.delete(node);
    return fresh;
  }
  return visit(root, new Map());
}
