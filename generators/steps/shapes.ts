/** The graphs that pairs start from. Each shape gives two that are equal, or as good as. */
import { append, times } from '../../spec/lists';
import type { Direction } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, nodesOf } from '../graph';
import { SEPARATORS } from '../names/name-sets';
import { unusualName } from '../names/names';
import type { RandomSource } from '../random/random-source';

export interface GraphContext {
  readonly random: RandomSource;
  readonly labels: readonly string[];
  /** Draws with one bias for the whole pair, so that all-send and all-receive types are common. */
  readonly direction: () => Direction;
}

export type Shape = (context: GraphContext, size: number) => [GraphNode, GraphNode];

const withCopy = (root: GraphNode): [GraphNode, GraphNode] => [root, copyGraph(root)];

/** A tree of about `size` messages whose leaves end or go back to an ancestor. */
export function randomGraph(
  { random, labels, direction }: GraphContext,
  size: number,
  loopChance = random.pick([0, 0.4, 0.7, 1]),
): GraphNode {
  const branching = random.pick([0.15, 0.5, 0.8]);
  function grow(budget: number, ancestors: GraphNode[]): GraphNode {
    if (budget <= 0)
      return ancestors.length > 0 && random.chance(loopChance) ? random.pick(ancestors) : graphNode('end');
    const node = graphNode(direction());
    const width = random.chance(branching) ? random.int(2, labels.length) : 1;
    const chosen = random.shuffle(labels).slice(0, Math.min(width, budget));
    const shares = chosen.map(() => 0);
    for (let spare = budget - chosen.length; spare > 0;) {
      const share = random.int(1, spare);
      shares[random.int(0, shares.length - 1)] += share;
      spare -= share;
    }
    node.edges = chosen.map((label, index) => ({ label, to: grow(shares[index], [...ancestors, node]) }));
    return node;
  }
  return grow(size, []);
}

export const randomTree: Shape = (context, size) => withCopy(randomGraph(context, size));

export const unrelatedTrees: Shape = (context, size) => [
  randomGraph(context, size >> 2),
  randomGraph(context, size >> 2),
];

/** One node for each step. The last leads to `last`, or else back to the first. */
export function singleMessages(steps: readonly [Direction, string][], last?: GraphNode): GraphNode[] {
  const nodes = steps.map(([kind]) => graphNode(kind));
  nodes.forEach((node, index) =>
    node.edges.push({ label: steps[index][1], to: nodes[index + 1] ?? last ?? nodes[0] }),
  );
  return nodes;
}

export const drawMessages = (
  { random, labels, direction }: GraphContext,
  length: number,
): [Direction, string][] => times(length, () => [direction(), random.pick(labels)]);

export const areCoprime = (p: number, q: number): boolean => (q === 0 ? p === 1 : areCoprime(q, p % q));

/** A few states with edges between any of them, so that loops share states and a state is reached in many ways. */
export function denseGraph({ random, labels, direction }: GraphContext, states: number): GraphNode {
  const nodes = times(states, () => graphNode(direction()));
  for (const [at, node] of nodes.entries()) {
    const chosen = random.shuffle(labels.slice(0, 3)).slice(0, random.pick([1, 2, 2, 2, 3]));
    const anyState = (): GraphNode => (random.chance(0.1) ? graphNode('end') : random.pick(nodes));
    node.edges = chosen.map((label) => ({ label, to: anyState() }));
    random.pick(node.edges).to = nodes[at + 1] ?? anyState();
  }
  return nodes[0];
}

export const denseAutomaton: Shape = (context, size) =>
  withCopy(denseGraph(context, context.random.int(2, 2 + (size >> 2))));

/** The same word over and over, in loops of different lengths. */
export const equalLoops: Shape = (context, size) => {
  const period = drawMessages(context, context.random.int(1, 3));
  const loop = (): GraphNode =>
    singleMessages(times(context.random.int(1, Math.ceil(size / period.length)), () => period).flat())[0];
  return [loop(), loop()];
};

/** Two loops cut from one stream at different lengths: they agree for a lap of each, and may part only later. */
export const loopsThatDifferLate: Shape = (context, size) => {
  const { random } = context;
  const lap = drawMessages(context, random.int(2, Math.max(3, size >> 1)));
  const longer = times(lap.length + random.int(1, 2 * lap.length), (index) => lap[index % lap.length]);
  return random.shuffle([singleMessages(lap)[0], singleMessages(longer)[0]]) as [GraphNode, GraphNode];
};

/**
 * Two loops that clash at one pair of states only: the last of each. If their lengths are coprime, that is the
 * last of all pairs to be reached.
 */
export function loopsWithOneClash(
  kind: Direction,
  [step, exit]: readonly string[],
  rare: number,
  common: number,
): [GraphNode, GraphNode] {
  const [needs, offers] = [rare, common].map((length) => singleMessages(times(length, () => [kind, step])));
  for (const node of [needs[rare - 1], ...offers.slice(0, -1)])
    node.edges.push({ label: exit, to: graphNode('end') });

  return kind === 'send' ? [needs[0], offers[0]] : [offers[0], needs[0]];
}

/** Entered at any two states, so the clash may come early, late or never. */
export const rarelyClashingLoops: Shape = ({ random, labels, direction }, size) => {
  const pair = loopsWithOneClash(
    direction(),
    labels,
    random.int(2, Math.max(3, size)),
    random.int(2, Math.max(3, size)),
  );
  const enter = (root: GraphNode): GraphNode =>
    random.chance(0.5) ? root : random.pick(nodesOf(root).filter(({ kind }) => kind !== 'end'));
  return [enter(pair[0]), enter(pair[1])];
};

/** Two copies of one subgraph behind paths that a key made of names would confuse. */
export const copiesBehindSimilarPaths: Shape = (context, size) => {
  const { random, labels, direction } = context;
  const [a, b] = random.shuffle(labels);
  const mark = random.chance(0.6) ? '' : random.pick(['_', random.pick(SEPARATORS)]);
  const routes = random.pick([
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
  const shared = randomGraph(context, random.int(1, Math.max(2, size >> 2)));
  const kind = direction();
  const starts = routes.map(
    (route) =>
      singleMessages(
        route.map((label) => [kind, label]),
        copyGraph(shared),
      )[0],
  );
  return withCopy(
    graphNode(
      kind,
      starts.flatMap(({ edges }) => edges),
    ),
  );
};

/** Loops inside loops: a spine whose states lead back to themselves, their parents or far above. */
export const nestedLoops: Shape = (context, size) => {
  const { random, labels, direction } = context;
  const [down, back] = random.shuffle(labels);
  const bottom = graphNode(direction());
  const spine = [
    ...singleMessages(
      times(size, () => [direction(), down]),
      bottom,
    ),
    bottom,
  ];
  const reach = random.pick([0, 0, 1, size]);
  spine.forEach((node, level) =>
    node.edges.push({ label: back, to: spine[level - random.int(0, Math.min(level, reach))] }),
  );
  bottom.edges.push({ label: down, to: random.pick([spine[0], random.pick(spine)]) });
  return withCopy(spine[0]);
};

/** A long common beginning, perhaps inside a loop and with ways out. */
export const longSequence: Shape = (context, size) => {
  const { random, labels } = context;
  const period = drawMessages(context, random.pick([1, 2, size]));
  const steps = times(size, (index) => period[index % period.length]);
  const nodes = singleMessages(
    steps,
    random.chance(0.7) ? randomGraph(context, random.int(0, 3)) : undefined,
  );
  for (const node of random.chance(0.25) ? nodes : []) {
    node.edges.push({
      label: labels.find((label) => label !== node.edges[0].label) as string,
      to: graphNode('end'),
    });
  }
  return withCopy(nodes[0]);
};

/** The usual labels and numbered ones. Half of the time those are new to a process, whose tables then fill up. */
export function manyLabels({ random, labels }: GraphContext, count: number): string[] {
  const stem = random.chance(0.5) ? random.pick(labels) : unusualName(random);
  const all = new Set(labels.slice(0, count));
  for (let index = 0; all.size < count; index++) all.add(`${stem}${index}`);
  return [...all];
}

/** Choices with nearly the same labels, in which most branches lead to one place. */
export const similarChoices: Shape = (context, size) => {
  const { random, direction } = context;
  const labels = manyLabels(context, size + 1);
  const nodes = times(random.int(1, 4), () => graphNode(direction()));
  nodes.forEach((node, level) => {
    const anyTarget = (): GraphNode => (random.chance(0.4) ? graphNode('end') : nodes[random.int(0, level)]);
    const [usual, variety] = [anyTarget(), random.pick([0, 0.2, 1])];
    const target = (): GraphNode =>
      random.chance(variety) ? anyTarget() : usual.kind === 'end' ? graphNode('end') : usual;
    node.edges = labels.toSpliced(random.int(0, size), 1).map((label) => ({ label, to: target() }));
    if (level > 0) random.pick(nodes[level - 1].edges).to = node;
  });
  return withCopy(nodes[0]);
};

/** One choice of many branches, which may each be a loop of their own. */
export const wideChoice: Shape = (context, size) => {
  const { random, direction } = context;
  const root = graphNode(direction());
  const filled = random.pick([0, 0.1, 1]);
  const loopChance = random.pick([0, 1]);
  const next = (): GraphNode =>
    random.chance(filled)
      ? randomGraph(context, 1, loopChance)
      : random.chance(filled / 2)
        ? root
        : graphNode('end');
  root.edges = manyLabels(context, size).map((label) => ({ label, to: next() }));
  return withCopy(root);
};

/** Many labels, in narrow choices and at little depth. */
export const manyLabelTree: Shape = (context, size) => {
  const nodes = [graphNode('end')];
  const width = context.random.int(2, 6);
  manyLabels(context, size).forEach((label, index) => {
    const parent = nodes[Math.floor(index / width)];
    if (parent.kind === 'end') parent.kind = context.direction();
    parent.edges.push({ label, to: nodes[append(nodes, graphNode('end'))] });
  });
  return withCopy(nodes[0]);
};

/**
 * Two rings of k states, which meet in every pair of their states. On one `a` advances and `b` stays, and on the other
 * the reverse. Marks are further branches that tell all states of a ring apart, so that minimising leaves it as it is.
 * The first ring has no branch that the second lacks.
 */
export function crossedRings(kind: Direction, k: number, areMarked: boolean): [GraphNode, GraphNode] {
  function ring(advance: string, stay: string, marksAt: (index: number) => string[]): GraphNode {
    const nodes = times(k, () => graphNode(kind));
    nodes.forEach((node, index) => {
      node.edges.push({ label: advance, to: nodes[(index + 1) % k] }, { label: stay, to: node });
      for (const label of areMarked ? marksAt(index) : []) node.edges.push({ label, to: graphNode('end') });
    });
    return nodes[0];
  }
  return [
    ring('a', 'b', (index) => (index === 0 ? ['c'] : [])),
    ring('b', 'a', (index) => (index === 0 ? ['c', 'd'] : ['c'])),
  ];
}
