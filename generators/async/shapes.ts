/** The graphs that pairs for asynchronous subtyping start from. In most, the left is a subtype that sends earlier. */
import { times } from '../../spec/lists';
import type { Direction } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, nodesOf, retarget } from '../graph';
import type { GraphContext, Shape } from '../steps/shapes';
import { randomGraph } from '../steps/shapes';
import { delayReceive, insertSend, moveSendsAhead } from './edits';

/** A choice whose branches all lead to one place. */
type Step = readonly [kind: Direction, labels: readonly string[]];

const drawStep = ({ random, labels }: GraphContext, kind: Direction): Step => [
  kind,
  random.shuffle(labels).slice(0, random.pick([1, 1, 1, 2])),
];

const inARow = (row: readonly Step[], last: GraphNode): GraphNode =>
  row.reduceRight(
    (to, [kind, labels]) =>
      graphNode(
        kind,
        labels.map((label) => ({ label, to })),
      ),
    last,
  );

/** Puts `label` in every send, so that one can be moved ahead of a choice between receives. */
function shareLabel(root: GraphNode, label: string): void {
  for (const { kind, edges } of nodesOf(root))
    if (kind === 'send' && !edges.some((edge) => edge.label === label)) edges[0].label = label;
}

/** A graph that mostly receives before it sends, and sends before it ends or loops. */
function graphWithLateSends(context: GraphContext, size: number, loopChance: number): GraphNode {
  const { random, labels } = context;
  const direction = (): Direction => (random.chance(0.65) ? 'receive' : 'send');
  const root = randomGraph({ ...context, direction }, random.int(1, Math.max(1, size >> 1)), loopChance);
  const nodes = nodesOf(root);
  for (const [index, { kind, edges }] of nodes.entries()) {
    for (const edge of kind === 'receive' ? edges : []) {
      if ((edge.to.kind !== 'end' && nodes.indexOf(edge.to) > index) || random.chance(0.05)) continue;
      const chosen = random.shuffle(labels).slice(0, random.pick([1, 1, 2]));
      const targets = [edge.to, random.pick([edge.to, root, graphNode('end')])];
      edge.to = graphNode(
        'send',
        chosen.map((label, at) => ({ label, to: targets[at] })),
      );
    }
  }
  if (random.chance(0.8)) shareLabel(root, labels[0]);
  return root;
}

/** Any graph, against a copy in which sends have been moved ahead of receives, across choices and around loops. */
export const sendsMovedAhead: Shape = (context, size) => {
  const { random } = context;
  const right = graphWithLateSends(context, size, random.pick([0, 0.5, 1]));
  const left = copyGraph(right);
  for (let moves = random.pick([1, 1, 2, 3, 5]); moves > 0; moves--) moveSendsAhead(random, left);
  return [left, right];
};

function graphThatMostlySends(context: GraphContext, size: number): GraphNode {
  const { random } = context;
  const direction = (): Direction => (random.chance(0.75) ? 'send' : 'receive');
  return randomGraph(
    { ...context, direction },
    random.int(1, Math.max(2, size >> 1)),
    random.pick([0, 0.3, 0.7]),
  );
}

/** Some receives, then any graph that mostly sends. The left puts them off, perhaps round a loop, and may forget one. */
export const receivesPutOff: Shape = (context, size) => {
  const { random } = context;
  const body = graphThatMostlySends(context, size);
  const before = times(random.int(0, 3), (): Direction => random.pick(['send', 'receive', 'receive']));
  const right = inARow(
    [...before, 'receive' as const].map((kind) => drawStep(context, kind)),
    body,
  );
  for (const node of random.chance(0.3) ? nodesOf(body) : [])
    retarget(node, (old) => (old.kind === 'end' ? right : old));
  const left = copyGraph(right);
  const forgets = random.chance(0.3);
  for (let count = random.int(1, 3); count > 0; count--)
    delayReceive(random, left, () => forgets && random.chance(0.5));
  return [left, right];
};

/** The left sends early, and reads all that is pending or only the oldest. Then both go on in one way, which may be any. */
export const pendingPartlyRead: Shape = (context, size) => {
  const { random } = context;
  const sends = times(random.int(1, 2), () => drawStep(context, 'send'));
  const receives = times(random.int(1, 4), () => drawStep(context, 'receive'));
  const read = receives.slice(0, random.chance(0.3) ? undefined : random.int(0, receives.length - 1));
  const rest = graphThatMostlySends(context, size);
  return [inARow([...sends, ...read], rest), inARow([...receives, ...sends], copyGraph(rest))];
};

/** The left sends early and then reads all that is pending: as it came, with two receives exchanged, or with a label missing. */
export const pendingMisread: Shape = (context, size) => {
  const { random } = context;
  const sends = times(random.int(1, 2), () => drawStep(context, 'send'));
  const [one, other] = random.shuffle(context.labels);
  const receives = random
    .shuffle([[one], [other], [one, other]])
    .slice(0, random.int(2, 3))
    .map((labels): Step => ['receive', labels]);
  const read = random.weighted<Step[]>([
    [1, receives],
    [1, [receives[1], receives[0], ...receives.slice(2)]],
    [2, receives.map(([kind, labels]): Step => [kind, [random.pick(labels)]])],
  ]);
  // In a loop, the branches of a choice lead to one state, and not to two copies of it.
  const [left, right] = times(2, () => graphNode('end'));
  const rest = random.chance(0.5) ? undefined : graphThatMostlySends(context, size >> 1);
  Object.assign(left, inARow([...sends, ...read], rest ?? left));
  Object.assign(right, inARow([...receives, ...sends], rest ? copyGraph(rest) : right));
  return [left, right];
};

/** The right can send one label wherever it sends, and the left does so more often in its loops. Receives then pile up. */
export const moreSendsInALap: Shape = (context, size) => {
  const { random, labels } = context;
  const right = graphWithLateSends(context, size, 1);
  for (const node of nodesOf(right)) {
    // Where the left is further on than the right, it must not matter which way the right has gone.
    if (node.kind === 'end') Object.assign(node, graphNode('send', [{ label: labels[0], to: right }]));
    if (node.kind !== 'send') continue;
    const others = node.edges.length > 1 ? [labels[1]] : [];
    node.edges = [labels[0], ...others].map((label) => ({ label, to: node.edges[0].to }));
  }
  const left = copyGraph(right);
  const alwaysOffered = nodesOf(right).every(({ kind, edges }) => kind !== 'send' || edges.length > 1);
  for (const node of nodesOf(left)) if (node.kind === 'send' && !alwaysOffered) node.edges.length = 1;
  for (let count = random.int(1, 2); count > 0; count--) insertSend(random.pick(nodesOf(left)), labels[0]);
  if (random.chance(0.3)) moveSendsAhead(random, left);
  return [left, right];
};

/**
 * Requests that are sent ahead of their replies. Each request has its own reply, so what is pending depends on what the
 * left has chosen, and the left takes either every reply or just the one that is due.
 */
export const requestsAndReplies: Shape = ({ random, labels }) => {
  const requests = random.shuffle(labels).slice(0, 2);
  const replies = random.shuffle(labels).slice(0, 2);
  const right = graphNode('send');
  right.edges = requests.map((label, at) => ({
    label,
    to: graphNode('receive', [{ label: replies[at], to: right }]),
  }));

  const left = graphNode('send');
  const script = times(random.int(2, 4), () => random.int(0, 1));
  const takesEvery = random.chance(0.5);
  const due = takesEvery ? script.slice(0, random.int(1, 2)) : script;
  const order = [
    ...script.map((at): Step => ['send', takesEvery && random.chance(0.3) ? requests : [requests[at]]]),
    ...due.map((at): Step => ['receive', takesEvery ? replies : [replies[at]]]),
  ];
  Object.assign(left, inARow(order, left));
  return [left, right];
};

/** Two small graphs drawn apart, where no label is ever missing: only the order of sending and receiving decides. */
export const unrelatedOrders: Shape = (context, size) => {
  const { random } = context;
  const labels = context.labels.slice(0, 2);
  function side(generous: Direction): GraphNode {
    const direction = (): Direction => (random.chance(0.45) ? generous : opposite(generous));
    const root = randomGraph({ random, labels, direction }, random.int(2, Math.max(3, size >> 1)), 1);
    for (const { kind, edges } of nodesOf(root)) {
      const missing = labels.find((label) => !edges.some((edge) => edge.label === label));
      if (kind === generous && missing) edges.push({ label: missing, to: random.pick([root, edges[0].to]) });
    }
    return root;
  }
  return [side('receive'), side('send')];
};

/** Two pairs side by side behind one message each, so that a checker must get both right, in either order. */
export const eitherOf =
  (shape: Shape): Shape =>
  (context, size) => {
    const pairs = times(2, () => shape(context, size >> 1));
    const kind = context.direction();
    const side = (at: number): GraphNode =>
      graphNode(
        kind,
        pairs.map((pair, index) => ({ label: context.labels[index], to: pair[at] })),
      );
    return [side(0), side(1)];
  };
