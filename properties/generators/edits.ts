/** Small changes to one side of a pair. No generator knows the verdict: an oracle gives it afterwards. */
import type { Direction } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import type { Dice } from '../dice';
import type { Node } from '../graph';
import { jointNodes, node, nodesOf } from '../graph';
import { SEPARATORS } from './palettes';
import type { Materials } from './shapes';
import { randomGraph } from './shapes';

/** Any item, but the far end more often, since that is what cut-offs miss. */
export function pickFar<T>(dice: Dice, items: readonly T[]): T {
  return dice.chance(items.length > 32 ? 0.6 : 0.35)
    ? items[Math.max(0, items.length - dice.int(1, 3))]
    : dice.pick(items);
}

function unusedLabel({ dice, labels }: Materials, own: Node, root: Node): string {
  const used = new Set(own.edges.map(({ label }) => label));
  const elsewhere = dice.chance(0.3)
    ? pickFar(
        dice,
        nodesOf(root).flatMap(({ edges }) => edges.map(({ label }) => label)),
      )
    : undefined;
  let label = elsewhere ?? dice.shuffle(labels).find((candidate) => !used.has(candidate)) ?? labels[0];
  while (used.has(label)) label += dice.pick(labels);
  return label;
}

type Edit = (materials: Materials, own: Node, root: Node) => void;

const addBranch: Edit = (materials, own, root) => {
  const { dice } = materials;
  const to = dice.pick([node('end'), node('end'), own, randomGraph(materials, 1)]);
  if (own.kind === 'end') own.kind = materials.direction();
  own.edges.splice(dice.pick([own.edges.length, dice.int(0, own.edges.length)]), 0, {
    label: unusedLabel(materials, own, root),
    to,
  });
};

const dropBranch: Edit = ({ dice }, own) => {
  own.edges.splice(own.edges.indexOf(pickFar(dice, own.edges)), 1);
  if (own.edges.length === 0) own.kind = 'end';
};

const stop: Edit = (_, own) => void Object.assign(own, node('end'));
const turnRound: Edit = (_, own) => void (own.kind = opposite(own.kind as Direction));
const relabel: Edit = (materials, own, root) =>
  void (pickFar(materials.dice, own.edges).label = unusedLabel(materials, own, root));
const redirect: Edit = ({ dice }, own, root) => void (pickFar(dice, own.edges).to = dice.pick(nodesOf(root)));

const swapTargets: Edit = ({ dice }, { edges }) => {
  const [one, other] = dice.shuffle(edges);
  if (other) [one.to, other.to] = [other.to, one.to];
};

/** One branch whose label is two of the old ones joined, as a key made of the labels would have it. */
const joinLabels: Edit = ({ dice }, own) => {
  const [one, other] = dice.chance(0.5)
    ? own.edges
    : own.edges.toSorted((p, q) => (p.label < q.label ? -1 : 1));
  const joined = other && one.label + dice.pick(['', ',', dice.pick(SEPARATORS)]) + other.label;
  if (!other || own.edges.some(({ label }) => label === joined)) return;
  one.label = joined;
  own.edges.splice(own.edges.indexOf(other), 1);
};

const DEFECTS: [number, Edit][] = [
  [3, addBranch],
  [3, dropBranch],
  [2, stop],
  [2, turnRound],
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
export function rearrange(materials: Materials, root: Node): void {
  const choices = nodesOf(root).filter(({ edges }) => edges.length > 0);
  const own = choices.length > 0 && materials.dice.pick(choices);
  if (own) (own.edges.length > 1 ? swapTargets : transpose)(materials, own, root);
}

export function editNode(materials: Materials, own: Node, root: Node): void {
  (own.kind === 'end' ? addBranch : materials.dice.weighted(DEFECTS))(materials, own, root);
}

/** One edit, on either side, at a state that both sides reach. */
export function plantDefect(materials: Materials, pair: [Node, Node]): void {
  const side = materials.dice.int(0, 1);
  const reached = jointNodes(...pair).map((nodes) => nodes[side]);
  const choices = reached.filter(({ kind }) => kind !== 'end');
  const own = pickFar(materials.dice, choices.length > 0 && materials.dice.chance(0.6) ? choices : reached);
  editNode(materials, own, pair[side]);
}

/** One edit that keeps `left ≤ right`: the left sends less or receives more, or the right the reverse. */
export function widenGap(materials: Materials, pair: [Node, Node]): void {
  const side = materials.dice.int(0, 1);
  const own = materials.dice.pick(nodesOf(pair[side]));
  if (own.kind === 'end') return;
  if ((own.kind === 'receive') === (side === 0)) addBranch(materials, own, pair[side]);
  else if (own.edges.length > 1) dropBranch(materials, own, pair[side]);
}
