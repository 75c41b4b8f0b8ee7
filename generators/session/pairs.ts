/** Pairs of session types that are related, or nearly: two equal graphs, folded differently and then edited. */
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import type { Payload, SessionType } from '../../spec/terms';
import { DIRECTIONS, END } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, jointEdges, nodesOf, sessionTypeOf } from '../graph';
import { SORTS } from '../names/name-sets';
import type { GeneratorOptions } from '../options';
import { drawContext, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import { nameBinders } from '../steps/binders';
import { addDefect, editKeepingSubtype, editNode, pickFavouringLast, rearrange } from '../steps/edits';
import { sessionPairFromGraphs } from '../steps/graphs-to-terms';
import { addRecursivePayloads } from '../steps/recursive-payloads';
import { refold, unshare } from '../steps/refold';
import { addRoles } from '../steps/roles';
import type { GraphContext, Shape } from '../steps/shapes';
import {
  copiesBehindSimilarPaths,
  denseAutomaton,
  equalLoops,
  longSequence,
  loopsThatDifferLate,
  manyLabelTree,
  nestedLoops,
  randomGraph,
  randomTree,
  rarelyClashingLoops,
  similarChoices,
  unrelatedTrees,
  wideChoice,
} from '../steps/shapes';
import { pairFromOneGraph, twoStatesOfOneGraph } from '../steps/shared-states';

const scaled =
  (shape: Shape, resize: (size: number) => number): Shape =>
  (context, size) =>
    shape(context, Math.max(1, Math.ceil(resize(size))));

/** Both sides get the same edit, so that their parts differ from each other while they stay equal. */
const similarPathsToDifferentParts: Shape = (context, size) => {
  const [root] = copiesBehindSimilarPaths(context, size);
  editNode(context, pickFavouringLast(context.random, nodesOf(root)), root);
  return [root, copyGraph(root)];
};

/** One part twice on each side, with one of the four copies changed: what holds of the first must not be reused. */
const oneOfFourCopiesChanged: Shape = (context, size) => {
  const { random, labels, direction } = context;
  const part = randomGraph(context, random.int(2, Math.max(3, size >> 1)), random.pick([0, 0.5]));
  const copies = times(4, () => copyGraph(part));
  const odd = random.pick(copies);
  if (random.chance(0.5)) rearrange(context, odd);
  else editNode(context, random.pick(nodesOf(odd)), odd);
  const kind = direction();
  const side = (from: number): GraphNode =>
    graphNode(
      kind,
      [0, 1].map((at) => ({ label: labels[at], to: copies[from + at] })),
    );
  return [side(0), side(2)];
};

const SMALL_SHAPES: [number, Shape][] = [
  [3, oneOfFourCopiesChanged],
  [1, loopsThatDifferLate],
  [9, randomTree],
  [5, denseAutomaton],
  [1, unrelatedTrees],
  [2, equalLoops],
  [2, rarelyClashingLoops],
  [3, copiesBehindSimilarPaths],
  [2, similarPathsToDifferentParts],
  [2, scaled(nestedLoops, (size) => size / 4)],
  [1, longSequence],
  [1, wideChoice],
  [4, scaled(similarChoices, (size) => 3 + size / 2)],
];

const LARGE_SHAPES: [number, Shape][] = [
  [5, longSequence],
  [4, scaled(wideChoice, (size) => Math.min(size, 600))],
  [3, scaled(similarChoices, (size) => Math.min(size, 80))],
  [2, scaled(manyLabelTree, (size) => Math.min(size, 600))],
  [2, scaled(nestedLoops, (size) => Math.min(size, 300))],
  [2, scaled(rarelyClashingLoops, (size) => 2 * Math.sqrt(size))],
  [1, scaled(equalLoops, (size) => 2 * Math.sqrt(size))],
  [1, scaled(randomTree, (size) => Math.min(size, 300))],
];

const SHAPES_OF_EQUATIONS: [number, Shape][] = [
  [4, twoStatesOfOneGraph],
  [1, rarelyClashingLoops],
  [1, loopsThatDifferLate],
];

/** Variance shows only on two types of which one is strictly below the other. */
export function narrowAndWide(random: RandomSource): Pair<SessionType> {
  const kind = random.pick(DIRECTIONS);
  const branches = ['a', 'b'].map((label) => ({ label, next: END }));
  return { left: { kind, branches: [random.pick(branches)] }, right: { kind, branches } };
}

const MOST_PAYLOAD_NODES = 120;

function drawPayloads(random: RandomSource, options: GeneratorOptions): [Payload, Payload] {
  if (!options.payloads || (options.sorts && random.chance(0.4))) {
    const sort: Payload = { kind: 'sort', name: random.pick(options.sortNames ?? SORTS) };
    return [sort, sort];
  }
  const inner = {
    size: 3,
    sortNames: options.sortNames,
    sorts: options.sorts && random.chance(0.3),
    payloads: random.chance(0.3),
  };
  const drawn = random.chance(0.4) ? undefined : drawSessionPair(random, inner, true, 0.15);
  // Payloads carry payloads, each in many places, so now and then one would be huge.
  const isSmall = drawn && nodeCount(drawn.left) + nodeCount(drawn.right) <= MOST_PAYLOAD_NODES;
  const { left, right } = isSmall ? drawn : narrowAndWide(random);
  return random.pick<[Payload, Payload]>([
    [left, right],
    [right, left],
    [left, left],
  ]);
}

/** Puts payloads on messages that both sides have, and now and then spoils one. */
function addPayloads(
  { random }: GraphContext,
  pair: [GraphNode, GraphNode],
  options: GeneratorOptions,
): void {
  const shared = jointEdges(...pair, 50);
  // The same two payloads may be owed twice, in different orders.
  const repeated = random.chance(0.4) && drawPayloads(random, options);
  const chosen = random.shuffle(shared).slice(0, repeated ? random.int(2, 6) : random.int(1, 2));
  for (const [edge, theirs] of chosen)
    [edge.payload, theirs.payload] = repeated || drawPayloads(random, options);
  if (chosen.length === 0 || !random.chance(repeated ? 0.45 : 0.25)) return;
  const [spoiled, partner] = random.shuffle(chosen[0]);
  spoiled.payload = random.chance(0.3) ? undefined : drawPayloads(random, options)[0];
  // The least that a message can carry is the likeliest to be taken for nothing.
  if (!spoiled.payload && options.payloads && random.chance(0.4)) partner.payload = END;
}

/** `isOrder` lets the right side be strictly above the left. `defects` is the chance of one edit that may break that. */
function drawSessionPair(
  random: RandomSource,
  options: GeneratorOptions,
  isOrder: boolean,
  defects = 0.6,
): Pair<SessionType> {
  const { sharedStates, recursivePayloads, roles } = options;
  return retry(() => {
    const context = drawContext(random, options);
    // As terms, both of these grow exponentially.
    const staysSmall = sharedStates || recursivePayloads;
    const magnitude = !staysSmall && options.scale && random.magnitude(17, options.scale);
    const stacksBinders = magnitude && random.chance(0.12);
    const usualSize = staysSmall ? Math.min(options.size, 5) : options.size;
    const size = magnitude && !stacksBinders ? magnitude : random.int(1, usualSize);
    const shape = sharedStates
      ? random.weighted(SHAPES_OF_EQUATIONS)
      : random.weighted(size === magnitude ? LARGE_SHAPES : SMALL_SHAPES);
    const start = shape(context, size);
    const carries = options.sorts || options.payloads;
    if (carries) addPayloads(context, start, options);

    const most = 12 + 5 * Math.max(size, usualSize) + (sharedStates ? 0 : start[0].edges.length);
    const graphs = sharedStates
      ? start
      : (start
          .map((root) => refold(random, root))
          .map((root) => (size <= 40 ? unshare(root, most) : root)) as [GraphNode, GraphNode]);
    // A second difference would give the right verdict for another reason.
    const isFinished = shape === oneOfFourCopiesChanged || shape === loopsThatDifferLate;
    const differsInARole = Boolean(roles) && !isFinished && random.chance(0.35);
    for (let edits = isOrder && !isFinished ? random.pick([0, 0, 1, 2, 4]) : 0; edits > 0; edits--)
      editKeepingSubtype(context, graphs);
    if (
      !isFinished &&
      !differsInARole &&
      random.chance(carries || roles || recursivePayloads ? defects / 3 : defects)
    )
      addDefect(context, graphs);
    if (recursivePayloads) addRecursivePayloads(context, graphs);
    if (roles) addRoles(context, graphs, options.awkward, differsInARole);

    if (sharedStates) return pairFromOneGraph(random, context, graphs, most);
    const style = stacksBinders ? { ...context, extraBinders: Math.min(magnitude, 400) } : context;
    return sessionPairFromGraphs(random, style, graphs, most);
  });
}

/** The left is a subtype of the right, or one edit away from that. */
export const drawNearSubtypes = (random: RandomSource, options: GeneratorOptions): Pair<SessionType> =>
  drawSessionPair(random, options, true);

/** The two unfold to the same tree, or are one edit away from that. */
export const drawNearEquals = (random: RandomSource, options: GeneratorOptions): Pair<SessionType> =>
  drawSessionPair(random, options, false);

/** One type without payloads or roles, for a fraction of what a pair costs. It has at least two messages. */
export function drawPlainType(random: RandomSource, options: GeneratorOptions): SessionType {
  const context = drawContext(random, options);
  const type = sessionTypeOf(
    randomGraph(context, random.int(2, Math.max(2, options.size)), random.pick([0, 0, 0.6])),
  );
  return options.awkward
    ? nameBinders(random, type, context.names.variables, random.pick(['in-order', 'by-depth']))
    : type;
}
