/** Changes to pairs for asynchronous subtyping. No generator knows the verdict: a verified certificate gives it. */
import { times } from '../../spec/lists';
import type { Direction } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import type { Edge, GraphNode } from '../graph';
import { copyNode, graphNode, nodesOf, nodesOfKind } from '../graph';
import type { RandomSource } from '../random/random-source';
import { editNode, endHere, pickFavouringLast } from '../steps/edits';
import { unrolledWalk } from '../steps/refold';
import type { GraphContext } from '../steps/shapes';

type GraphPair = [GraphNode, GraphNode];

/** The first nodes that do not receive. Undefined if the receives can go round a loop. */
function pastReceives(node: GraphNode, above: readonly GraphNode[] = []): GraphNode[] | undefined {
  if (node.kind !== 'receive') return [node];
  if (above.includes(node)) return undefined;
  const found = node.edges.map(({ to }) => pastReceives(to, [...above, node]));
  return found.includes(undefined) ? undefined : (found as GraphNode[][]).flat();
}

/** The labels that can be sent after the receives at this node, whichever they are. */
function labelsSentAfter(node: GraphNode): string[] {
  const leaves = pastReceives(node);
  if (!leaves?.every(({ kind }) => kind === 'send')) return [];
  const isEverywhere = (label: string): boolean =>
    leaves.every(({ edges }) => edges.some((edge) => edge.label === label));
  return leaves[0].edges.map(({ label }) => label).filter(isEverywhere);
}

/** At one node, `?b.!a` becomes `!a.?b`, for all the receives that stand before the send. */
export function moveSendsAhead(random: RandomSource, root: GraphNode): void {
  const movable = nodesOfKind(root, 'receive').filter((node) => labelsSentAfter(node).length > 0);
  if (movable.length === 0) return;
  const node = random.pick(movable);
  const withoutSend = (from: GraphNode, label: string): GraphNode =>
    from.kind === 'receive'
      ? graphNode(
          'receive',
          from.edges.map((edge) => ({ ...edge, to: withoutSend(edge.to, label) })),
        )
      : (from.edges.find((edge) => edge.label === label)?.to as GraphNode);
  const edges = labelsSentAfter(node).map((label) => ({ label, to: withoutSend(node, label) }));
  Object.assign(node, graphNode('send', edges));
}

/**
 * The receives at one node are put off until all the sends that follow them are done. That keeps a subtype a subtype
 * unless those sends can go round a loop, or `isForgotten` says of a place where they stop that it reads nothing.
 */
export function delayReceive(
  random: RandomSource,
  root: GraphNode,
  isForgotten: (stop: GraphNode) => boolean,
): void {
  const sites = nodesOfKind(root, 'receive').filter(({ edges }) =>
    edges.every(({ to }) => to === edges[0].to && to.kind === 'send'),
  );
  if (sites.length === 0) return;
  const node = random.pick(sites);
  const { edges } = node;
  const copies = new Map<GraphNode, GraphNode>();
  function delayed(from: GraphNode): GraphNode {
    const known = copies.get(from);
    if (known) return known;
    if (from.kind !== 'send')
      return isForgotten(from)
        ? from
        : graphNode(
            'receive',
            edges.map((edge) => ({ ...edge, to: from })),
          );
    const copy = copyNode(from);
    copies.set(from, copy);
    for (const edge of copy.edges) edge.to = delayed(edge.to);
    return copy;
  }
  Object.assign(node, copyNode(delayed(edges[0].to)));
}

function insert(node: GraphNode, kind: Direction, label: string): void {
  Object.assign(node, graphNode(kind, [{ label, to: copyNode(node) }]));
}

export const insertSend = (node: GraphNode, label: string): void => insert(node, 'send', label);

/** dual(right) and dual(left), which have the same verdict. What was done to the sends of one is then done to the receives of the other. */
export function swappedDuals([left, right]: GraphPair): GraphPair {
  for (const node of new Set([...nodesOf(left), ...nodesOf(right)]))
    if (node.kind === 'send' || node.kind === 'receive') node.kind = opposite(node.kind);
  return [right, left];
}

/** A walk that ended would show no late difference. */
function edgesThatGoOn({ edges }: GraphNode): Edge[] {
  const onward = edges.filter(({ to }) => to.kind !== 'end');
  return onward.length > 0 ? onward : edges;
}

/** Each changes a pair in place, or does nothing if the pair gives it no place to. */
type Defect = (context: GraphContext, pair: GraphPair) => void;

const atOneOf =
  (
    candidates: (pair: GraphPair) => GraphNode[],
    change: (context: GraphContext, node: GraphNode, pair: GraphPair) => void,
  ): Defect =>
  (context, pair) => {
    const nodes = candidates(pair);
    if (nodes.length > 0) change(context, pickFavouringLast(context.random, nodes), pair);
  };

/** The left passes over a receive, so a message is left unread, or is read in place of another. */
const skippedReceive = atOneOf(
  ([left]) => nodesOfKind(left, 'receive'),
  ({ random }, node) => void Object.assign(node, copyNode(random.pick(node.edges).to)),
);

const extraReceive = atOneOf(
  ([, right]) => nodesOfKind(right, 'send'),
  ({ random, labels }, node) => insert(node, 'receive', random.pick(labels)),
);

/** Two receives of the left change places, though sends may stand between them. */
const receivesOutOfOrder: Defect = ({ random }, [left]) => {
  const [first, ...later] = random.chance(0.5)
    ? nodesOfKind(left, 'receive')
    : nodesOfKind(left, 'receive').reverse();
  const labelsAt = ({ edges }: GraphNode): string => JSON.stringify(edges.map(({ label }) => label));
  const second = later.find((node) => labelsAt(node) !== labelsAt(first));
  if (!second) return;
  const withLabelsOf = (node: GraphNode, other: GraphNode): GraphNode['edges'] =>
    other.edges.map(({ label }, at) => ({ label, to: (node.edges[at] ?? node.edges[0]).to }));
  [first.edges, second.edges] = [withLabelsOf(first, second), withLabelsOf(second, first)];
};

const earlyEnd = atOneOf(([left]) => nodesOfKind(left, 'receive'), endHere);

/** One of the sends that the right comes to after its receives lacks a label. */
const leafWithoutLabel = atOneOf(
  ([, right]) =>
    nodesOfKind(right, 'receive').filter(({ edges }) => edges.some(({ to }) => to.kind === 'send')),
  ({ random, labels }, node) => {
    const edge = random.pick(node.edges.filter(({ to }) => to.kind === 'send'));
    const { edges } = (edge.to = copyNode(edge.to));
    const unused = labels.find((label) => !edges.some((other) => other.label === label));
    if (edges.length === 1 && unused) edges[0].label = unused;
    else if (edges.length > 1) edges.splice(random.int(0, edges.length - 1), 1);
  },
);

/** The left can go on sending for ever: by a loop of one to three sends, which may start later, and may have a way out. */
const sendLoop = atOneOf(
  ([left]) => nodesOfKind(left, 'send'),
  ({ random, labels }, node, [, right]) => {
    const edge = random.pick(node.edges);
    const spare = labels.find((label) => !node.edges.some((other) => other.label === label));
    const label = spare && random.chance(0.5) ? spare : edge.label;
    const loop = times(random.int(1, 3), () => graphNode('send'));
    const back = random.chance(0.4) ? node : random.pick(loop);
    loop.forEach((member, at) => member.edges.push({ label, to: loop[at + 1] ?? back }));
    const to = random.chance(0.25) ? node : loop[0];
    if (label === edge.label) edge.to = to;
    else node.edges.splice(random.int(0, node.edges.length), 0, { label, to });
    // The right allows each of these sends, so that the loop alone decides.
    for (const other of nodesOfKind(right, 'send'))
      if (!other.edges.some((offered) => offered.label === label))
        other.edges.push({ label, to: random.pick([other, other.edges[0].to]) });
  },
);

/** One side is as it was for many steps, and then differs. */
const lateDifference: Defect = (context, pair) => {
  const { random } = context;
  const side = random.int(0, 1);
  const walk = unrolledWalk(random, pair[side], random.magnitude(5, 60), edgesThatGoOn);
  pair[side] = walk[0];
  editNode(context, walk[walk.length - 1], walk[0]);
};

const anyEdit: Defect = (context, pair) => {
  const root = context.random.pick(pair);
  editNode(context, pickFavouringLast(context.random, nodesOf(root)), root);
};

/** Receives are then ahead of sends. */
const converse: Defect = (_, pair) => void pair.reverse();

const DEFECTS: [number, Defect][] = [
  [2, skippedReceive],
  [1, extraReceive],
  [1, earlyEnd],
  [3, receivesOutOfOrder],
  [3, leafWithoutLabel],
  [5, sendLoop],
  [4, lateDifference],
  [4, anyEdit],
  [1, converse],
];

export const addAsyncDefect: Defect = (context, pair) => context.random.weighted(DEFECTS)(context, pair);
