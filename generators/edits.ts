/** Small changes to one side of a pair. No generator knows the verdict: an oracle gives it afterwards. */
import type { Direction } from '../spec/terms';
import { opposite } from '../spec/terms';
import type { GraphNode } from './graph';
import { graphNode, jointNodes, nodesOf } from './graph';
import { SEPARATORS } from './name-sets';
import type { RandomSource } from './random-source';
import type { GraphContext } from './shapes';
import { randomGraph } from './shapes';

/** Any item, but the far end more often, since that is what cut-offs miss. */
export function pickFavouringLast<T>(random: RandomSource, items: readonly T[]): T {
  return random.chance(items.length > 32 ? 0.6 : 0.35)
    ? items[Math.max(0, items.length - random.int(1, 3))]
    : random.pick(items);
}

function unusedLabel({ random, labels }: GraphContext, own: GraphNode, root: GraphNode): string {
  const used = new Set(own.edges.map(({ label }) => label));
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

type Edit = (context: GraphContext, own: GraphNode, root: GraphNode) => void;

const addBranch: Edit = (context, own, root) => {
  const { random } = context;
  const to = random.pick([graphNode('end'), graphNode('end'), own, randomGraph(context, 1)]);
  if (own.kind === 'end') own.kind = context.direction();
  own.edges.splice(random.pick([own.edges.length, random.int(0, own.edges.length)]), 0, {
    label: unusedLabel(context, own, root),
    to,
  });
};

const dropBranch: Edit = ({ random }, own) => {
  own.edges.splice(own.edges.indexOf(pickFavouringLast(random, own.edges)), 1);
  if (own.edges.length === 0) own.kind = 'end';
};

const endHere: Edit = (_, own) => void Object.assign(own, graphNode('end'));
const flipDirection: Edit = (_, own) => void (own.kind = opposite(own.kind as Direction));
const relabel: Edit = (context, own, root) =>
  void (pickFavouringLast(context.random, own.edges).label = unusedLabel(context, own, root));
const redirect: Edit = ({ random }, own, root) =>
  void (pickFavouringLast(random, own.edges).to = random.pick(nodesOf(root)));

const swapTargets: Edit = ({ random }, { edges }) => {
  const [one, other] = random.shuffle(edges);
  if (other) [one.to, other.to] = [other.to, one.to];
};

/** One branch whose label is two of the old ones joined, as a key made of the labels would have it. */
const joinLabels: Edit = ({ random }, own) => {
  const [one, other] = random.chance(0.5)
    ? own.edges
    : own.edges.toSorted((p, q) => (p.label < q.label ? -1 : 1));
  const joined = other && one.label + random.pick(['', ',', random.pick(SEPARATORS)]) + other.label;
  if (!other || own.edges.some(({ label }) => label === joined)) return;
  one.label = joined;
  own.edges.splice(own.edges.indexOf(other), 1);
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
const transpose: Edit = (_, own) => {
  const [{ to: next }] = own.edges;
  if (own.edges.length > 1 || next.edges.length !== 1) return;
  [own.kind, next.kind] = [next.kind, own.kind];
  [own.edges[0].label, next.edges[0].label] = [next.edges[0].label, own.edges[0].label];
};

/** A change that keeps every label and every subtree, which a careless hash or key does not see. */
export function rearrange(context: GraphContext, root: GraphNode): void {
  const choices = nodesOf(root).filter(({ edges }) => edges.length > 0);
  const own = choices.length > 0 && context.random.pick(choices);
  if (own) (own.edges.length > 1 ? swapTargets : transpose)(context, own, root);
}

export function editNode(context: GraphContext, own: GraphNode, root: GraphNode): void {
  (own.kind === 'end' ? addBranch : context.random.weighted(DEFECTS))(context, own, root);
}

/** One edit, on either side, at a state that both sides reach. */
export function addDefect(context: GraphContext, pair: [GraphNode, GraphNode]): void {
  const side = context.random.int(0, 1);
  const reached = jointNodes(...pair).map((nodes) => nodes[side]);
  const choices = reached.filter(({ kind }) => kind !== 'end');
  const own = pickFavouringLast(
    context.random,
    choices.length > 0 && context.random.chance(0.6) ? choices : reached,
  );
  editNode(context, own, pair[side]);
}

/** One edit that keeps `left ≤ right`: the left sends less or receives more, or the right the reverse. */
export function editKeepingSubtype(context: GraphContext, pair: [GraphNode, GraphNode]): void {
  const side = context.random.int(0, 1);
  const own = context.random.pick(nodesOf(pair[side]));
  if (own.kind === 'end') return;
  if ((own.kind === 'receive') === (side === 0)) addBranch(context, own, pair[side]);
  else if (own.edges.length > 1) dropBranch(context, own, pair[side]);
}
