/** Other graphs for the same infinite tree. */
import type { Dice } from '../dice';
import { times } from '../dice';
import type { Node } from '../graph';
import { minimise, nodesOf, twin } from '../graph';

/** Copies the states along a random walk, which unrolls and rotates the loops that it passes. */
function peel(dice: Dice, root: Node, length: number): Node {
  const start = twin(root);
  for (let own = start, step = 1; step < length && own.edges.length > 0; step++) {
    const edge = dice.pick(own.edges);
    own = edge.to = twin(edge.to);
  }
  return start;
}

/** Runs the graph alongside a counter, which makes its loops up to `laps` times as long. */
function cover(dice: Dice, root: Node, laps: number): Node {
  const nodes = nodesOf(root);
  const layers = times(laps, () => new Map(nodes.map((own) => [own, twin(own)])));
  const countsEveryStep = dice.chance(0.5);
  for (const own of nodes) {
    own.edges.forEach(({ to }, index) => {
      const advance = countsEveryStep ? 1 : dice.int(0, 1);
      layers.forEach(
        (layer, lap) =>
          ((layer.get(own) as Node).edges[index].to = layers[(lap + advance) % laps].get(to) as Node),
      );
    });
  }
  return layers[0].get(root) as Node;
}

export function refold(dice: Dice, root: Node): Node {
  const size = nodesOf(root).length;
  return dice.weighted<() => Node>([
    [8, () => root],
    [5, () => peel(dice, root, dice.int(1, Math.min(2 * size, 8)))],
    [size <= 8 ? 3 : 0, () => cover(dice, root, dice.int(2, 3))],
    [size <= 100 ? 3 : 0, () => minimise(root)],
  ])();
}

/** Gives every use of a state its own copy but for the uses that close a loop, so an edit touches one place. */
export function unshare(root: Node, most: number): Node {
  let budget = most;
  function visit(own: Node, above: Map<Node, Node>): Node {
    const ancestor = above.get(own);
    if (ancestor || --budget < 0) return ancestor ?? own;
    const fresh = twin(own);
    above.set(own, fresh);
    for (const edge of fresh.edges) edge.to = visit(edge.to, above);
    above.delete(own);
    return fresh;
  }
  return visit(root, new Map());
}
