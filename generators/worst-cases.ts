/**
 * Large pairs in which every step, branch or binder matters. A limit below their size, or two states or labels that
 * share a number, changes the verdict wherever it strikes.
 */
import { times } from '../spec/lists';
import type { Pair } from '../spec/question';
import type { SessionType } from '../spec/terms';
import { message, rec, variable } from '../spec/terms';
import type { GraphNode } from './graph';
import { copyGraph, graphNode } from './graph';
import type { BinderStyle } from './graphs-to-terms';
import { pairFromGraphs } from './graphs-to-terms';
import { drawContext, inEitherOrder } from './options';
import type { RandomSource } from './random-source';
import type { GraphContext, Shape } from './shapes';
import { areCoprime, drawMessages, loopsWithOneClash, manyLabels, singleMessages } from './shapes';

type WorstCase = (context: GraphContext & BinderStyle, size: number) => Pair<SessionType>;

const MOST_BINDERS = 400;

const fromShape =
  (shape: Shape): WorstCase =>
  (context, size) =>
    pairFromGraphs(context.random, context, shape(context, size), Infinity) as Pair<SessionType>;

const shuffled = (random: RandomSource, pair: GraphNode[]): [GraphNode, GraphNode] =>
  random.shuffle(pair) as [GraphNode, GraphNode];

/** An end of a list, or now and then any place in it: a list may be worked off from either end. */
const pickFavouringEnds = <T>(random: RandomSource, items: readonly T[]): T =>
  random.pick([items[0], items[items.length - 1], items[items.length - 1], random.pick(items)]);

/** A loop, and a run of its messages that goes on into the same loop or stops. */
const loopAgainstItsUnrolling: Shape = (context, size) => {
  const { random } = context;
  const lap = drawMessages(context, random.chance(0.3) ? 1 : random.int(2, Math.ceil(Math.sqrt(size))));
  const last = random.chance(0.25) ? singleMessages(lap)[size % lap.length] : graphNode('end');
  const run = singleMessages(
    times(size, (step) => lap[step % lap.length]),
    last,
  );
  return shuffled(random, [singleMessages(lap)[0], run[0]]);
};

/** Two loops that meet in every pair of their states, and clash at the last one or at none. */
const coprimeLoops: Shape = ({ random, labels, direction }, size) => {
  const shorter = Math.ceil(size ** 0.65);
  let longer = shorter + random.int(1, shorter >> 1);
  while (!areCoprime(shorter, longer)) longer++;
  const [kind, lengths] = [direction(), random.shuffle([shorter, longer])];
  if (random.chance(0.75)) return loopsWithOneClash(kind, labels, lengths[0], lengths[1]);
  return shuffled(
    random,
    lengths.map((length) => singleMessages(times(length, () => [kind, labels[0]]))[0]),
  );
};

/** A wide choice whose branches all go on differently, so that no two can stand for each other. */
const distinctBranches: Shape = (context, size) => {
  const { random, direction } = context;
  const labels = manyLabels(context, size);
  const [kind, replies] = [direction(), random.shuffle(labels)];
  const root = graphNode(
    kind,
    labels.map((label, at) => ({ label, to: singleMessages([[kind, replies[at]]], graphNode('end'))[0] })),
  );
  const other = copyGraph(root);
  if (random.chance(0.5)) pickFavouringEnds(random, other.edges).to = graphNode('end');
  else other.edges.reverse();
  return shuffled(random, [root, other]);
};

/** Many labels, and then one more that is needed where all the earlier ones are offered. */
const oneLabelMore: Shape = (context, size) => {
  const labels = manyLabels(context, size);
  const kind = context.direction();
  const choiceOf = (chosen: string[]): GraphNode =>
    graphNode(
      kind,
      chosen.map((label) => ({ label, to: graphNode('end') })),
    );
  const earlier = labels.slice(0, -1);
  const [needs, offers] = [context.random.chance(0.5) ? labels : labels.slice(-1), earlier].map((last) =>
    graphNode(kind, [
      { label: 'a', to: choiceOf(earlier) },
      { label: 'b', to: choiceOf(last) },
    ]),
  );
  return kind === 'send' ? [needs, offers] : [offers, needs];
};

/** A long run with a side branch at each step, which waits while the run is followed. One of them differs. */
const oneOfManySideBranches: Shape = ({ random, labels: [step, aside], direction }, size) => {
  const kind = direction();
  const run = singleMessages(
    times(Math.ceil(size / 2), () => [kind, step]),
    graphNode('end'),
  );
  const place = random.int(0, 1);
  for (const { edges } of run) edges.splice(place, 0, { label: aside, to: graphNode('end') });
  const other = copyGraph(run[0]);
  pickFavouringEnds(random, run).edges[place].to = singleMessages([[kind, aside]], graphNode('end'))[0];
  return shuffled(random, [run[0], other]);
};

/** A variable that reaches past many binders, against the same loop with one binder, or one that is a step shorter. */
const variableOfAFarBinder: WorstCase = ({ random, labels: [step, back], direction }, size) => {
  const [kind, depth] = [direction(), Math.min(size, MOST_BINDERS)];
  const loopTo = (target: number, hasBinder: (level: number) => boolean): SessionType =>
    times(depth, (level) => level).reduceRight<SessionType>(
      (next, level) =>
        hasBinder(level) ? rec(`x${level}`, message(kind, step, next)) : message(kind, step, next),
      message(kind, back, variable(`x${target}`)),
    );
  const target = random.pick([0, 0, random.int(0, depth - 2)]);
  const theirs = random.chance(0.6) ? target : target + 1;
  const hasAll = theirs !== target && random.chance(0.7);
  return inEitherOrder(
    random,
    loopTo(target, () => true),
    loopTo(theirs, (level) => hasAll || level === theirs),
  );
};

const WORST_CASES: WorstCase[] = [
  fromShape(loopAgainstItsUnrolling),
  fromShape(coprimeLoops),
  fromShape(distinctBranches),
  variableOfAFarBinder,
  fromShape(oneLabelMore),
  fromShape(oneOfManySideBranches),
];

/**
 * The size in each round through the families. A large case shows what any smaller one of its family would, so the
 * large ones come first. Later they are rare, since they cost the most.
 */
const SIZES = {
  first: [300, 1100, 300, 1100, 300, 1100, 80, 300],
  later: [80, 20, 40, 10, 80, 20, 40, 300],
  rarely: 1100,
};

function sizeIn(round: number): number {
  const { first, later, rarely } = SIZES;
  return first.at(round) ?? (round % 24 === 0 ? rarely : later[round % later.length]);
}

/** The families take turns. */
export function drawWorstCase(random: RandomSource, turn: number): Pair<SessionType> {
  const size = sizeIn(Math.floor(turn / WORST_CASES.length));
  return WORST_CASES[turn % WORST_CASES.length](
    drawContext(random, { size }),
    size + random.int(0, size >> 2),
  );
}
