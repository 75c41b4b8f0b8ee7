/** The graphs that pairs start from. Each shape gives two that are equal, or as good as. */
import type { Direction } from '../../spec/terms';
import type { Dice } from '../dice';
import { times } from '../dice';
import type { Node } from '../graph';
import { copy, node, nodesOf } from '../graph';
import { SEPARATORS } from './palettes';

export interface Materials {
  readonly dice: Dice;
  readonly labels: readonly string[];
  /** Draws with one bias for the whole pair, so that all-send and all-receive types are common. */
  readonly direction: () => Direction;
}

export type Shape = (materials: Materials, size: number) => [Node, Node];

const doubled = (root: Node): [Node, Node] => [root, copy(root)];

/** A tree of about `size` messages whose leaves end or go back to an ancestor. */
export function randomGraph(
  { dice, labels, direction }: Materials,
  size: number,
  loops = dice.pick([0, 0.4, 0.7, 1]),
): Node {
  const branching = dice.pick([0.15, 0.5, 0.8]);
  function grow(budget: number, ancestors: Node[]): Node {
    if (budget <= 0) return ancestors.length > 0 && dice.chance(loops) ? dice.pick(ancestors) : node('end');
    const own = node(direction());
    const width = dice.chance(branching) ? dice.int(2, labels.length) : 1;
    const chosen = dice.shuffle(labels).slice(0, Math.min(width, budget));
    const shares = chosen.map(() => 0);
    for (let spare = budget - chosen.length; spare > 0;) {
      const share = dice.int(1, spare);
      shares[dice.int(0, shares.length - 1)] += share;
      spare -= share;
    }
    own.edges = chosen.map((label, index) => ({ label, to: grow(shares[index], [...ancestors, own]) }));
    return own;
  }
  return grow(size, []);
}

export const tree: Shape = (materials, size) => doubled(randomGraph(materials, size));

export const unrelated: Shape = (materials, size) => [
  randomGraph(materials, size >> 2),
  randomGraph(materials, size >> 2),
];

function path(steps: readonly [Direction, string][], last?: Node): Node[] {
  const nodes = steps.map(([kind]) => node(kind));
  nodes.forEach((own, index) =>
    own.edges.push({ label: steps[index][1], to: nodes[index + 1] ?? last ?? nodes[0] }),
  );
  return nodes;
}

const word = ({ dice, labels, direction }: Materials, length: number): [Direction, string][] =>
  times(length, () => [direction(), dice.pick(labels)]);

/** The same word over and over, in loops of different lengths. */
export const loops: Shape = (materials, size) => {
  const period = word(materials, materials.dice.int(1, 3));
  const loop = (): Node =>
    path(times(materials.dice.int(1, Math.ceil(size / period.length)), () => period).flat())[0];
  return [loop(), loop()];
};

/** Two loops cut from one stream at different lengths: they agree for a lap of each, and may part only later. */
export const driftingLoops: Shape = (materials, size) => {
  const { dice } = materials;
  const lap = word(materials, dice.int(2, Math.max(3, size >> 1)));
  const longer = times(lap.length + dice.int(1, 2 * lap.length), (index) => lap[index % lap.length]);
  return dice.shuffle([path(lap)[0], path(longer)[0]]) as [Node, Node];
};

/**
 * Two loops that clash at one pair of states only: the last of each. If their lengths are coprime, that is the
 * last of all pairs to be reached.
 */
export function needleLoops(
  kind: Direction,
  [step, exit]: readonly string[],
  rare: number,
  common: number,
): [Node, Node] {
  const [needs, offers] = [rare, common].map((length) => path(times(length, () => [kind, step])));
  for (const own of [needs[rare - 1], ...offers.slice(0, -1)])
    own.edges.push({ label: exit, to: node('end') });

  return kind === 'send' ? [needs[0], offers[0]] : [offers[0], needs[0]];
}

/** Entered at any two states, so the clash may come early, late or never. */
export const needle: Shape = ({ dice, labels, direction }, size) => {
  const pair = needleLoops(
    direction(),
    labels,
    dice.int(2, Math.max(3, size)),
    dice.int(2, Math.max(3, size)),
  );
  const enter = (root: Node): Node =>
    dice.chance(0.5) ? root : dice.pick(nodesOf(root).filter(({ kind }) => kind !== 'end'));
  return [enter(pair[0]), enter(pair[1])];
};

/** Two copies of one subgraph behind paths that a key made of names would confuse. */
export const twins: Shape = (materials, size) => {
  const { dice, labels, direction } = materials;
  const [a, b] = dice.shuffle(labels);
  const mark = dice.chance(0.6) ? '' : dice.pick(['_', dice.pick(SEPARATORS)]);
  const routes = dice.pick([
    [[a], [b]],
    [[a, b], [a + mark + b]],
    [
      [a, b + mark + a],
      [a + mark + b, a],
    ],
    [
      [a, b],
      [b, a],
    ],
  ]);
  const shared = randomGraph(materials, dice.int(1, Math.max(2, size >> 2)));
  const kind = direction();
  const starts = routes.map(
    (route) =>
      path(
        route.map((label) => [kind, label]),
        copy(shared),
      )[0],
  );
  return doubled(
    node(
      kind,
      starts.flatMap(({ edges }) => edges),
    ),
  );
};

/** Loops inside loops: a spine whose states lead back to themselves, their parents or far above. */
export const tower: Shape = (materials, size) => {
  const { dice, labels, direction } = materials;
  const [down, back] = dice.shuffle(labels);
  const bottom = node(direction());
  const spine = [
    ...path(
      times(size, () => [direction(), down]),
      bottom,
    ),
    bottom,
  ];
  const reach = dice.pick([0, 0, 1, size]);
  spine.forEach((own, level) =>
    own.edges.push({ label: back, to: spine[level - dice.int(0, Math.min(level, reach))] }),
  );
  bottom.edges.push({ label: down, to: dice.pick([spine[0], dice.pick(spine)]) });
  return doubled(spine[0]);
};

/** A long common beginning, perhaps inside a loop and with ways out. */
export const chain: Shape = (materials, size) => {
  const { dice, labels } = materials;
  const period = word(materials, dice.pick([1, 2, size]));
  const steps = times(size, (index) => period[index % period.length]);
  const nodes = path(steps, dice.chance(0.7) ? randomGraph(materials, dice.int(0, 3)) : undefined);
  for (const own of dice.chance(0.25) ? nodes : []) {
    own.edges.push({
      label: labels.find((label) => label !== own.edges[0].label) as string,
      to: node('end'),
    });
  }
  return doubled(nodes[0]);
};

const manyLabels = ({ dice, labels }: Materials, count: number): string[] => {
  const stem = dice.pick(labels);
  return times(count, (index) => `${stem}${index}`);
};

/** One choice of many branches, which may each be a loop of their own. */
export const fan: Shape = (materials, size) => {
  const { dice, direction } = materials;
  const root = node(direction());
  const filled = dice.pick([0, 0.1, 1]);
  const loopiness = dice.pick([0, 1]);
  const next = (): Node =>
    dice.chance(filled) ? randomGraph(materials, 1, loopiness) : dice.chance(filled / 2) ? root : node('end');
  root.edges = manyLabels(materials, size).map((label) => ({ label, to: next() }));
  return doubled(root);
};

/** Many labels, in narrow choices and at little depth. */
export const bush: Shape = (materials, size) => {
  const nodes = [node('end')];
  const width = materials.dice.int(2, 6);
  manyLabels(materials, size).forEach((label, index) => {
    const parent = nodes[Math.floor(index / width)];
    if (parent.kind === 'end') parent.kind = materials.direction();
    parent.edges.push({ label, to: nodes[nodes.push(node('end')) - 1] });
  });
  return doubled(nodes[0]);
};
