/** Small changes to one side of a pair. No generator knows the verdict: an oracle gives it afterwards. */
import { times } from '../../spec/lists';
import type { Direction } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { graphNode, jointNodes, nodesOf } from '../graph';
import { SEPARATORS } from '../names/name-sets';
import type { RandomSource } from '../random/random-source';
import type { GraphContext } from './shapes';
import { randomGraph } from './shapes';

/** Any item, but the far end more often, since that is what cut-offs miss. */
export function pickFavouringLast<T>(random: RandomSource, items: readonly T[]): T {
  return random.chance(items.length > 32 ? 0.6 : 0.35)
    ? items[Math.max(0, items.length - random.int(1, 3))]
    : random.pick(items);
}

function unusedLabel({ random, labels }: GraphContext, node: GraphNode, root: GraphNode): string {
  const used = new Set(node.edges.map(({ label }) => label));
  const elsewhere = random.chance(0.3)
    ? pickFavouringLast(
        random,
        nodesOf(root).flatMap(({ edges }) => edges.map(({ label }) => label)),
      )
    : undefined;
  let label = elsewhere ?? random.shuffle(labels).find((candidate) => !used.has(candidate)) ?? labels[0];
  while (used.has(label)) label += random.pick(labels);
  return label;
}

type Edit = (context: GraphContext, node: GraphNode, root: GraphNode) => void;

const addBranch: Edit = (context, node, root) => {
  const { random } = context;
  const to = random.pick([graphNode('end'), graphNode('end'), node, randomGraph(context, 1)]);
  if (node.kind === 'end') node.kind = context.direction();
  node.edges.splice(random.pick([node.edges.length, random.int(0, node.edges.length)]), 0, {
    label: unusedLabel(context, node, root),
    to,
  });
};

const dropBranch: Edit = ({ random }, node) => {
  node.edges.splice(node.edges.indexOf(pickFavouringLast(random, node.edges)), 1);
  if (node.edges.length === 0) node.kind = 'end';
};

/** A search for a few labels among many is often written apart from the usual one. */
const keepFewBranches: Edit = ({ random }, node) => {
  const kept = new Set(times(random.magnitude(1, node.edges.length / 2), () => random.pick(node.edges)));
  node.edges = node.edges.filter((edge) => kept.has(edge));
};

export function endHere(_: GraphContext, node: GraphNode): void {
  Object.assign(node, graphNode('end'));
}

const flipDirection: Edit = (_, node) => {
  node.kind = opposite(node.kind as Direction);
};
const relabel: Edit = (context, node, root) => {
  pickFavouringLast(context.random, node.edges).label = unusedLabel(context, node, root);
};
const redirect: Edit = ({ random }, node, root) => {
  pickFavouringLast(random, node.edges).to = random.pick(nodesOf(root));
};

const swapTargets: Edit = ({ random }, { edges }) => {
  const [one, other] = random.shuffle(edges);
  if (other) [one.to, other.to] = [other.to, one.to];
};

/** One branch whose label is two of the old ones joined, as a key made of the labels would have it. */
const joinLabels: Edit = ({ random }, node) => {
  const [one, other] = random.chance(0.5)
    ? node.edges
    : node.edges.toSorted((p, q) => (p.label < q.label ? -1 : 1));
  const joined = other && one.label + random.pick(['', ',', random.pick(SEPARATORS)]) + other.label;
  if (!other || node.edges.some(({ label }) => label === joined)) return;
  one.label = joined;
  node.edges.splice(node.edges.indexOf(other), 1);
};

const DEFECTS: [number, Edit][] = [
  [3, addBranch],
  [3, dropBranch],
  [2, endHere],
  [2, flipDirection],
  [5, relabel],
  [4, redirect],
  [1, swapTargets],
  [1, joinLabels],
];

/** The next two messages change places. */
export const transpose: Edit = (_, node) => {
  const [{ to: next }] = node.edges;
  if (node.edges.length > 1 || next.edges.length !== 1) return;
  [node.kind, next.kind] = [next.kind, node.kind];
  [node.edges[0].label, next.edges[0].label] = [next.edges[0].label, node.edges[0].label];
};

/** A change that keeps every label and every subtree, which a careless hash or key does not see. */
export function rearrange(context: GraphContext, root: GraphNode): void {
  const choices = nodesOf(root).filter(({ edges }) => edges.length > 0);
  const node = choices.length > 0 && context.random.pick(choices);
  if (node) (node.edges.length > 1 ? swapTargets : transpose)(context, node, root);
}

export function editNode(context: GraphContext, node: GraphNode, root: GraphNode): void {
  (node.kind === 'end' ? addBranch : context.random.weighted(DEFECTS))(context, node, root);
}

/** One edit, on either side, at a state that both sides reach. */
export function addDefect(context: GraphContext, pair: [GraphNode, GraphNode]): void {
  const side = context.random.int(0, 1);
  const reached = jointNodes(...pair).map((nodes) => nodes[side]);
  const choices = reached.filter(({ kind }) => kind !== 'end');
  const node = pickFavouringLast(
    context.random,
    choices.length > 0 && context.random.chance(0.6) ? choices : reached,
  );
  editNode(context, node, pair[side]);
}

/** One edit that makes a subtype, which sends less or receives more, or that makes a supertype. */
export function moveInOrder(context: GraphContext, root: GraphNode, way: 'down' | 'up'): void {
  const choices = nodesOf(root).filter(({ kind }) => kind !== 'end');
  if (choices.length === 0) return;
  const node = context.random.pick(choices);
  if ((node.kind === 'receive') === (way === 'down')) addBranch(context, node, root);
  else if (node.edges.length > 3 && context.random.chance(0.6)) keepFewBranches(context, node, root);
  else if (node.edges.length > 1) dropBranch(context, node, root);
}

/** One edit, on either side, that keeps `left ≤ right`. */
export function editKeepingSubtype(context: GraphContext, pair: [GraphNode, GraphNode]): void {
  const side = context.random.int(0, 1);
  moveInOrder(context, pair[side], side === 0 ? 'down' : 'up');
}
