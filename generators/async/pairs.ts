/** Pairs of session types in which the left sends earlier than the right, and is an asynchronous subtype or nearly. */
import type { Pair } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import { asSessionType } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, nodesOf, termOf } from '../graph';
import { SORTS } from '../names/name-sets';
import type { GeneratorOptions } from '../options';
import { drawContext, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import { drawNearSubtypes } from '../session/pairs';
import { editKeepingSubtype } from '../steps/edits';
import { sessionPairFromGraphs } from '../steps/graphs-to-terms';
import { refold, unshare } from '../steps/refold';
import type { Shape } from '../steps/shapes';
import { addAsyncDefect, insertSend, moveSendsAhead, swappedDuals } from './edits';
import { longLead, rareReceive, twoSchedules } from './schedules';
import {
  eitherOf,
  moreSendsInALap,
  pendingMisread,
  pendingPartlyRead,
  receivesPutOff,
  requestsAndReplies,
  sendsMovedAhead,
  unrelatedOrders,
} from './shapes';

const SHARES = { synchronous: 0.06, defects: 0.5 };
/** A pending list of n messages takes n² steps to follow. */
const LONGEST_LEAD = 80;

const SINGLE_SHAPES: [number, Shape][] = [
  [8, sendsMovedAhead],
  [5, receivesPutOff],
  [4, twoSchedules],
  [3, moreSendsInALap],
  [2, requestsAndReplies],
  [2, unrelatedOrders],
  [4, pendingPartlyRead],
  [3, pendingMisread],
  [1, longLead],
  [1, rareReceive],
];

/** A second defect would give the right verdict for another reason. */
const WITH_OWN_DEFECT = [receivesPutOff, pendingPartlyRead, pendingMisread, rareReceive];

const anySingle: Shape = (context, size) => context.random.weighted(SINGLE_SHAPES)(context, size);

const SHAPES: [number, Shape][] = [...SINGLE_SHAPES, [2, eitherOf(anySingle)]];

/** A label has one sort in each direction, on both sides. Now and then one message has another, or none. */
function addSorts(random: RandomSource, pair: readonly GraphNode[], names: readonly string[] = SORTS): void {
  const sorts = new Map<string, string | undefined>();
  const edges = pair.flatMap(nodesOf).flatMap(({ kind, edges: own }) => own.map((edge) => ({ kind, edge })));
  const odd = edges.length > 0 && random.chance(0.3) && random.pick(edges).edge;
  for (const { kind, edge } of edges) {
    const key = `${kind} ${edge.label}`;
    const draw = (): string | undefined => random.pick([...names, undefined]);
    if (!sorts.has(key)) sorts.set(key, draw());
    const name = edge === odd ? draw() : sorts.get(key);
    edge.payload = name === undefined ? undefined : { kind: 'sort', name };
  }
}

export function drawNearAsyncSubtypes(random: RandomSource, options: GeneratorOptions): Pair<SessionType> {
  // These bring the faults in names, binders and size, which a checker of any relation can have.
  if (random.chance(options.scale ? 0.6 : options.sharedStates ? 0.3 : SHARES.synchronous))
    return drawNearSubtypes(random, options);
  return retry(() => {
    const context = drawContext(random, options);
    const size = options.scale
      ? random.magnitude(8, Math.max(8, Math.min(options.scale, LONGEST_LEAD)))
      : random.int(2, Math.max(2, options.size));
    const most = 20 + 6 * Math.max(size, options.size);
    const shape = options.scale ? random.pick([longLead, longLead, rareReceive]) : random.weighted(SHAPES);
    const start = shape(context, size);
    let graphs = start.map((root) => (random.chance(0.5) ? refold(random, root) : root)) as [
      GraphNode,
      GraphNode,
    ];
    if (random.chance(0.3)) graphs = graphs.map((root) => unshare(root, most)) as typeof graphs;
    for (let edits = random.pick([0, 0, 0, 1, 2]); edits > 0; edits--) editKeepingSubtype(context, graphs);
    if (random.chance(WITH_OWN_DEFECT.includes(shape) ? SHARES.defects / 4 : SHARES.defects))
      addAsyncDefect(context, graphs);
    if (random.chance(0.5)) graphs = swappedDuals(graphs);
    if (options.sorts) addSorts(random, graphs, options.sortNames);
    return sessionPairFromGraphs(random, context, graphs, most);
  });
}

/** Three types that tend to form a chain, from the lowest to the highest. */
export function drawAsyncChain(random: RandomSource, options: GeneratorOptions): SessionType[] {
  return retry(() => {
    const context = drawContext(random, options);
    const [middle, right] = anySingle(context, options.size);
    const left = copyGraph(middle);
    for (let edits = random.int(1, 3); edits > 0; edits--) {
      random.weighted<() => void>([
        [4, () => moveSendsAhead(random, left)],
        [2, () => insertSend(random.pick(nodesOf(left)), context.labels[0])],
        [1, () => editKeepingSubtype(context, [left, copyGraph(middle)])],
      ])();
    }
    const chain = [left, middle, right].flatMap((root) => termOf(root, 10 * options.size) ?? []);
    return chain.length === 3 ? chain.map(asSessionType) : undefined;
  });
}
