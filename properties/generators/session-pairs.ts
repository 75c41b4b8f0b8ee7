/** Pairs of session types near the border of a relation: a shape, refolded, drawn apart, and perhaps broken. */
import { dual } from '../../spec/duality';
import type { Pair } from '../../spec/question';
import type { Payload, SessionType } from '../../spec/terms';
import { END } from '../../spec/terms';
import type { Dice } from '../dice';
import type { Edge, Node } from '../graph';
import { times } from '../dice';
import { copy, jointNodes, node, nodesOf } from '../graph';
import { editNode, pickFar, plantDefect, rearrange, widenGap } from './edits';
import type { Plan } from './plan';
import { drawMaterials, retry } from './plan';
import { refold, unshare } from './refold';
import type { Materials, Shape } from './shapes';
import {
  bush,
  chain,
  driftingLoops,
  fan,
  loops,
  needle,
  randomGraph,
  tower,
  tree,
  twins,
  unrelated,
} from './shapes';
import { spellPair } from './spelling';

export type PairRelation = 'subtype' | 'equivalent' | 'dual' | 'safe';

const scaled =
  (shape: Shape, resize: (size: number) => number): Shape =>
  (materials, size) =>
    shape(materials, Math.max(1, Math.ceil(resize(size))));

/** Both sides get the same edit, so that their parts differ from each other while they stay equal. */
const unevenTwins: Shape = (materials, size) => {
  const [root] = twins(materials, size);
  editNode(materials, pickFar(materials.dice, nodesOf(root)), root);
  return [root, copy(root)];
};

/** One part twice on each side, with one of the four copies changed: what holds of the first must not be reused. */
const oddOneOut: Shape = (materials, size) => {
  const { dice, labels, direction } = materials;
  const part = randomGraph(materials, dice.int(2, Math.max(3, size >> 1)), dice.pick([0, 0, 0.5]));
  const copies = times(4, () => copy(part));
  const odd = dice.pick(copies);
  if (dice.chance(0.5)) rearrange(materials, odd);
  else editNode(materials, dice.pick(nodesOf(odd)), odd);
  const kind = direction();
  const side = (from: number): Node =>
    node(
      kind,
      [0, 1].map((at) => ({ label: labels[at], to: copies[from + at] })),
    );
  return [side(0), side(2)];
};

const SMALL_SHAPES: [number, Shape][] = [
  [3, oddOneOut],
  [1, driftingLoops],
  [12, tree],
  [1, unrelated],
  [2, loops],
  [2, needle],
  [3, twins],
  [2, unevenTwins],
  [2, scaled(tower, (size) => size / 4)],
  [1, chain],
  [1, fan],
];

const LARGE_SHAPES: [number, Shape][] = [
  [5, chain],
  [4, scaled(fan, (size) => Math.min(size, 600))],
  [2, scaled(bush, (size) => Math.min(size, 600))],
  [2, scaled(tower, (size) => Math.min(size, 300))],
  [2, scaled(needle, (size) => 2 * Math.sqrt(size))],
  [1, scaled(loops, (size) => 2 * Math.sqrt(size))],
  [1, scaled(tree, (size) => Math.min(size, 300))],
];

const SORTS = ['int', 'bool', 'string'];

/** Variance shows only on two types of which one is strictly below the other. */
function narrowAndWide(dice: Dice): Pair<SessionType> {
  const kind = dice.pick(['send', 'receive'] as const);
  const branches = ['a', 'b'].map((label) => ({ label, next: END }));
  return { left: { kind, branches: [dice.pick(branches)] }, right: { kind, branches } };
}

function drawPayloads(dice: Dice, plan: Plan): [Payload, Payload] {
  if (!plan.payloads || (plan.sorts && dice.chance(0.4))) {
    const sort: Payload = { kind: 'sort', name: dice.pick(SORTS) };
    return [sort, sort];
  }
  const inner = { size: 3, sorts: plan.sorts && dice.chance(0.3), payloads: dice.chance(0.3) };
  const { left, right } = dice.chance(0.4)
    ? narrowAndWide(dice)
    : drawSessionPair(dice, inner, 'subtype', 0.15);
  return dice.pick<[Payload, Payload]>([
    [left, right],
    [right, left],
    [left, left],
  ]);
}

/** Puts payloads on messages that both sides have, and now and then spoils one. */
function addPayloads({ dice }: Materials, pair: [Node, Node], plan: Plan): void {
  const shared = jointNodes(...pair, 50).flatMap(([one, other]) =>
    one.edges.flatMap((own): [Edge, Edge][] =>
      other.edges.filter(({ label }) => label === own.label).map((theirs) => [own, theirs]),
    ),
  );
  // The same two payloads may be owed twice, in different orders.
  const repeated = dice.chance(0.4) && drawPayloads(dice, plan);
  const chosen = dice.shuffle(shared).slice(0, repeated ? dice.int(2, 6) : dice.int(1, 2));
  for (const [own, theirs] of chosen) [own.payload, theirs.payload] = repeated || drawPayloads(dice, plan);
  if (chosen.length > 0 && dice.chance(repeated ? 0.45 : 0.25))
    dice.pick(chosen[0]).payload = dice.chance(0.3) ? undefined : drawPayloads(dice, plan)[0];
}

export function drawSessionPair(
  dice: Dice,
  plan: Plan,
  relation: PairRelation,
  defects = 0.6,
): Pair<SessionType> {
  return retry(() => {
    const materials = drawMaterials(dice, plan);
    const magnitude = plan.scale && dice.magnitude(17, plan.scale);
    const stacksBinders = magnitude && dice.chance(0.12);
    const size = magnitude && !stacksBinders ? magnitude : dice.int(1, plan.size);
    const shape = dice.weighted(size === magnitude ? LARGE_SHAPES : SMALL_SHAPES);
    const start = shape(materials, size);
    const carries = plan.sorts || plan.payloads;
    if (carries) addPayloads(materials, start, plan);

    const most = 12 + 5 * Math.max(size, plan.size);
    const graphs = start
      .map((root) => refold(dice, root))
      .map((root) => (size <= 40 ? unshare(root, most) : root)) as [Node, Node];
    // A second difference would give the right verdict for another reason.
    const isFinished = shape === oddOneOut || shape === driftingLoops;
    const isOrder = !isFinished && (relation === 'subtype' || relation === 'safe');
    for (let edits = isOrder ? dice.pick([0, 0, 1, 2, 4]) : 0; edits > 0; edits--)
      widenGap(materials, graphs);
    if (!isFinished && dice.chance(carries ? defects / 3 : defects)) plantDefect(materials, graphs);

    const style = stacksBinders ? { ...materials, extraBinders: Math.min(magnitude, 400) } : materials;
    const pair = spellPair(dice, style, graphs, most) as Pair<SessionType> | undefined;
    return pair && (relation === 'dual' || relation === 'safe')
      ? { left: pair.left, right: dual(pair.right) }
      : pair;
  });
}
