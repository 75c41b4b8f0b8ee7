/** Three types that mostly form a strict chain of subtypes, which types drawn apart hardly ever do. */
import { times } from '../../spec/lists';
import type { SessionType } from '../../spec/terms';
import { asSessionType } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, nodesOf, termOf } from '../graph';
import { drawContext, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import { editNode, moveInOrder } from '../steps/edits';
import type { GraphContext } from '../steps/shapes';
import { randomGraph } from '../steps/shapes';

const MOST_NODES = 40;

/** Mostly below or above the centre. At times it is one edit off, either the other way or at random. */
function neighbour(context: GraphContext, centre: GraphNode, way: 'down' | 'up'): GraphNode {
  const { random } = context;
  const copy = copyGraph(centre);
  random.weighted<() => void>([
    // An edit does nothing at a choice that has no branch to spare, so there are several.
    [16, () => times(random.int(2, 4), () => moveInOrder(context, copy, way))],
    [3, () => moveInOrder(context, copy, way === 'down' ? 'up' : 'down')],
    [1, () => editNode(context, random.pick(nodesOf(copy)), copy)],
  ])();
  return copy;
}

export function drawChain(random: RandomSource): Record<'left' | 'middle' | 'right', SessionType> {
  return retry(() => {
    const context = drawContext(random, { size: 5 });
    const centre = randomGraph(context, random.int(1, 5));
    const [lower, upper] = [neighbour(context, centre, 'down'), neighbour(context, centre, 'up')];
    const types = [lower, centre, upper].flatMap((root) => termOf(root, MOST_NODES) ?? []).map(asSessionType);
    const [left, middle, right] = types;
    return types.length === 3 ? { left, middle, right } : undefined;
  });
}
