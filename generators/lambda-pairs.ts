import { times } from '../spec/lists';
import type { Pair } from '../spec/question';
import type { LambdaType } from '../spec/terms';
import { pickFavouringLast } from './edits';
import type { GraphNode } from './graph';
import { copyGraph, graphNode, jointNodes, nodesOf } from './graph';
import { pairFromGraphs } from './graphs-to-terms';
import type { GeneratorOptions } from './options';
import { drawContext, retry } from './options';
import type { RandomSource } from './random-source';
import { refold, unshare } from './refold';

const extreme = (random: RandomSource): GraphNode => graphNode(random.pick(['top', 'bot']));

function becomeArrow(node: GraphNode, from: GraphNode, to: GraphNode): GraphNode {
  return Object.assign(
    node,
    graphNode('arrow', [
      { label: '0', to: from },
      { label: '1', to },
    ]),
  );
}

function arrowTree(random: RandomSource, size: number): GraphNode {
  const loops = random.pick([0, 0.4, 0.7]);
  function grow(budget: number, ancestors: GraphNode[]): GraphNode {
    if (budget === 0)
      return ancestors.length > 0 && random.chance(loops) ? random.pick(ancestors) : extreme(random);
    const node = graphNode('arrow');
    const share = random.int(0, budget - 1);
    return becomeArrow(
      node,
      grow(share, [...ancestors, node]),
      grow(budget - 1 - share, [...ancestors, node]),
    );
  }
  return grow(size, []);
}

/** A long path through arguments and results, which may close into a loop of either polarity. */
function arrowPath(random: RandomSource, size: number): GraphNode {
  const spine = times(size, () => graphNode('arrow'));
  const leftwards = random.pick([0, 0.5, 1]);
  spine.forEach((node, index) => {
    const next = spine[index + 1] ?? random.pick([spine[0], extreme(random)]);
    if (random.chance(leftwards)) becomeArrow(node, next, extreme(random));
    else becomeArrow(node, extreme(random), next);
  });
  return spine[0];
}

function edit(random: RandomSource, node: GraphNode, root: GraphNode): void {
  if (node.kind === 'arrow' && random.chance(0.5)) random.pick(node.edges).to = random.pick(nodesOf(root));
  else if (node.kind !== 'arrow' && random.chance(0.3)) becomeArrow(node, extreme(random), extreme(random));
  else
    Object.assign(
      node,
      node.kind === 'arrow' ? extreme(random) : graphNode(node.kind === 'top' ? 'bot' : 'top'),
    );
}

export function drawLambdaPair(random: RandomSource, options: GeneratorOptions): Pair<LambdaType> {
  return retry(() => {
    const size = options.scale
      ? random.magnitude(17, options.scale)
      : random.int(1, Math.ceil(options.size / 2));
    const root = (options.scale || random.chance(0.2) ? arrowPath : arrowTree)(random, size);
    const most = 12 + 6 * size;
    const graphs = [root, copyGraph(root)]
      .map((side) => refold(random, side))
      .map((side) => (size <= 40 ? unshare(side, most) : side)) as [GraphNode, GraphNode];
    for (let edits = random.pick([0, 1, 1, 1, 2]); edits > 0; edits--) {
      const side = random.int(0, 1);
      edit(random, pickFavouringLast(random, jointNodes(...graphs))[side], graphs[side]);
    }
    return pairFromGraphs(random, drawContext(random, options), graphs, most) as Pair<LambdaType> | undefined;
  });
}
