import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { LambdaType } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, jointNodes, nodesOf } from '../graph';
import type { GeneratorOptions } from '../options';
import { drawContext, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import { pickFavouringLast } from '../steps/edits';
import { pairFromGraphs } from '../steps/graphs-to-terms';
import { refold, unshare } from '../steps/refold';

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

/** A few arrows whose parts are any of them, so that a state is met under both polarities. */
function denseArrows(random: RandomSource, size: number): GraphNode {
  const nodes = times(Math.min(size, 5), () => graphNode('arrow'));
  const anyPart = (): GraphNode => (random.chance(0.35) ? extreme(random) : random.pick(nodes));
  nodes.forEach((node, index) => {
    const [from, to] = random.shuffle([nodes[index + 1] ?? anyPart(), anyPart()]);
    becomeArrow(node, from, to);
  });
  return nodes[0];
}

/** Loops inside loops: each arrow of a path leads back to itself, or to one above it. */
function nestedArrows(random: RandomSource, size: number): GraphNode {
  const spine = times(size, () => graphNode('arrow'));
  const reach = random.pick([0, 1, size]);
  spine.forEach((node, level) => {
    const back = spine[level - random.int(0, Math.min(level, reach))];
    const [from, to] = random.shuffle([spine[level + 1] ?? random.pick([spine[0], extreme(random)]), back]);
    becomeArrow(node, from, to);
  });
  return spine[0];
}

type ArrowShape = (random: RandomSource, size: number) => GraphNode;

const SMALL_SHAPES: [number, ArrowShape][] = [
  [6, arrowTree],
  [2, arrowPath],
  [3, denseArrows],
  [1, nestedArrows],
];

const LARGE_SHAPES: [number, ArrowShape][] = [
  [4, arrowPath],
  [1, (random, size) => arrowTree(random, Math.min(size, 300))],
  [1, (random, size) => nestedArrows(random, Math.min(size, 100))],
];

function addArrowDefect(random: RandomSource, node: GraphNode, root: GraphNode): void {
  if (node.kind === 'arrow' && random.chance(0.5)) random.pick(node.edges).to = random.pick(nodesOf(root));
  else if (node.kind !== 'arrow' && random.chance(0.3)) becomeArrow(node, extreme(random), extreme(random));
  else
    Object.assign(
      node,
      node.kind === 'arrow' ? extreme(random) : graphNode(node.kind === 'top' ? 'bot' : 'top'),
    );
}

/**
 * Lowers the lower type or raises the upper, at the end of a random walk. That keeps `left ≤ right` the first time
 * that the place is reached. A loop may come back to it turned round, and then it clashes.
 */
function widenTheGap(random: RandomSource, graphs: readonly GraphNode[]): void {
  let [lower, upper] = graphs;
  for (let steps = random.int(1, 6); lower.kind === 'arrow' && upper.kind === 'arrow';) {
    const part = random.int(0, 1);
    const edges = (part === 0 ? [upper, lower] : [lower, upper]).map((node) => node.edges[part]);
    [lower, upper] = edges.map(({ to }) => to);
    if (--steps > 0 && lower.kind === 'arrow' && upper.kind === 'arrow') continue;
    const [bound, isLower] = [random.int(0, 1), lower.kind === 'bot'];
    // Beside an extreme, anything may stand.
    if (isLower || upper.kind === 'top') edges[Number(isLower)].to = arrowTree(random, random.int(0, 2));
    else edges[bound].to = graphNode(bound === 0 ? 'bot' : 'top');
    return;
  }
}

export function drawLambdaPair(random: RandomSource, options: GeneratorOptions): Pair<LambdaType> {
  return retry(() => {
    const magnitude = options.scale && random.magnitude(17, options.scale);
    const stacksBinders = magnitude && random.chance(0.1);
    const size = magnitude && !stacksBinders ? magnitude : random.int(1, Math.ceil(options.size / 2));
    const root = random.weighted(size === magnitude ? LARGE_SHAPES : SMALL_SHAPES)(random, size);
    const most = 12 + 6 * size;
    const graphs = [root, copyGraph(root)]
      .map((side) => refold(random, side))
      .map((side) => (size <= 40 ? unshare(side, most) : side)) as [GraphNode, GraphNode];
    const gaps = size === magnitude ? 0 : random.pick([0, 0, 1, 1, 2, 3]);
    for (let edits = gaps; edits > 0; edits--) widenTheGap(random, graphs);
    for (let edits = random.pick(gaps > 0 ? [0, 0, 1] : [0, 1, 1, 1, 2]); edits > 0; edits--) {
      const side = random.int(0, 1);
      addArrowDefect(random, pickFavouringLast(random, jointNodes(...graphs))[side], graphs[side]);
    }
    const context = drawContext(random, options);
    const style = stacksBinders ? { ...context, extraBinders: Math.min(magnitude, 400) } : context;
    return pairFromGraphs(random, style, graphs, most) as Pair<LambdaType> | undefined;
  });
}
