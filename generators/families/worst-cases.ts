/**
 * Large pairs in which every step, branch or binder matters. A limit below their size, or two states or labels that
 * share a number, changes the verdict wherever it strikes.
 */
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { Direction, SessionType } from '../../spec/terms';
import { message, rec, variable } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, nodesOf } from '../graph';
import { plainLabel } from '../names/names';
import { drawContext, inEitherOrder, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import type { BinderStyle } from '../steps/graphs-to-terms';
import { sessionPairFromGraphs } from '../steps/graphs-to-terms';
import type { GraphContext } from '../steps/shapes';
import {
  areCoprime,
  crossedRings,
  drawMessages,
  loopsWithOneClash,
  manyLabels,
  singleMessages,
} from '../steps/shapes';
import type { Variant } from './family';
import { translated } from './family';

/** What differs between the cases of one variant and size. It goes by turns, since there are too few for chance. */
interface Arrangement {
  readonly isSwapped: boolean;
  readonly isRelated: boolean;
}

const ARRANGEMENTS: readonly Arrangement[] = [
  { isSwapped: false, isRelated: true },
  { isSwapped: false, isRelated: false },
  { isSwapped: true, isRelated: false },
  { isSwapped: true, isRelated: true },
];

type WorstCase = (
  context: GraphContext & BinderStyle,
  size: number,
  arrangement: Arrangement,
) => Pair<SessionType>;
type WorstShape = (context: GraphContext, size: number, arrangement: Arrangement) => [GraphNode, GraphNode];

const MOST = { steps: 1400, binders: 400, offered: 150, ringStates: 14 };

const fromShape =
  (shape: WorstShape, most = MOST.steps): WorstCase =>
  (context, size, arrangement) =>
    retry(() =>
      sessionPairFromGraphs(
        context.random,
        context,
        shape(context, Math.min(size, most), arrangement),
        Infinity,
      ),
    );

const ordered = <T>({ isSwapped }: Arrangement, one: T, other: T): [T, T] =>
  isSwapped ? [other, one] : [one, other];

const choiceOfEnds = (kind: Direction, labels: readonly string[]): GraphNode =>
  graphNode(
    kind,
    labels.map((label) => ({ label, to: graphNode('end') })),
  );

/** An end of a list, or now and then any place in it: a list may be worked off from either end. */
const pickFavouringEnds = <T>(random: RandomSource, items: readonly T[]): T =>
  random.pick([items[0], items[items.length - 1], items[items.length - 1], random.pick(items)]);

/** A loop, and a run of its messages that goes on into the same loop or stops. */
const loopAgainstItsUnrolling: WorstShape = (context, size, arrangement) => {
  const { random } = context;
  const lap = drawMessages(context, random.chance(0.15) ? 1 : random.int(2, Math.ceil(Math.sqrt(size))));
  const last = arrangement.isRelated ? singleMessages(lap)[size % lap.length] : graphNode('end');
  const run = singleMessages(
    times(size, (step) => lap[step % lap.length]),
    last,
  );
  return ordered(arrangement, singleMessages(lap)[0], run[0]);
};

/** Two runs of the same messages, of which one may go on a step further. */
const runsThatPartAtTheEnd: WorstShape = (context, size, arrangement) => {
  const messages = drawMessages(context, size);
  const [run, longer] = [size - Number(!arrangement.isRelated), size].map(
    (length) => singleMessages(messages.slice(0, length), graphNode('end'))[0],
  );
  return ordered(arrangement, run, longer);
};

/** Two loops that meet in every pair of their states, and clash at the last one or at none. */
const coprimeLoops: WorstShape = ({ random, labels, direction }, size, arrangement) => {
  const shorter = Math.ceil(size ** 0.65);
  let longer = shorter + random.int(1, shorter >> 1);
  while (!areCoprime(shorter, longer)) longer++;
  const [kind, lengths] = [direction(), ordered(arrangement, shorter, longer)];
  if (!arrangement.isRelated) return loopsWithOneClash(kind, labels, lengths[0], lengths[1]);
  const [one, other] = lengths.map((length) => singleMessages(times(length, () => [kind, labels[0]]))[0]);
  return [one, other];
};

/** Rings with exponentially many paths through their pairs of states. If they are not related, the last state lacks a mark. */
const markedRings: WorstShape = (_, size, { isSwapped, isRelated }) => {
  const [fewer, more] = crossedRings(
    isSwapped ? 'receive' : 'send',
    Math.min(3 + Math.ceil(Math.sqrt(size)), MOST.ringStates),
    true,
  );
  if (!isRelated)
    nodesOf(more)
      .findLast(({ edges }) => edges.length > 0)
      ?.edges.pop();
  return isSwapped ? [more, fewer] : [fewer, more];
};

/** A wide choice whose branches all go on differently, so that no two can stand for each other. */
const distinctBranches: WorstShape = (context, size, arrangement) => {
  const { random, direction } = context;
  const labels = manyLabels(context, size);
  const [kind, replies] = [direction(), random.shuffle(labels)];
  const root = graphNode(
    kind,
    labels.map((label, at) => ({ label, to: singleMessages([[kind, replies[at]]], graphNode('end'))[0] })),
  );
  const other = copyGraph(root);
  // Labels that are confused show in a related pair, and at any width.
  if (arrangement.isRelated || !arrangement.isSwapped) other.edges.reverse();
  else pickFavouringEnds(random, other.edges).to = graphNode('end');
  return [root, other];
};

/** Many labels, and then one more that is needed where all the earlier ones are offered. */
const oneLabelMore: WorstShape = (context, size, { isSwapped }) => {
  const labels = manyLabels(context, size);
  const kind = context.direction();
  const earlier = labels.slice(0, -1);
  const [needs, offers] = [isSwapped ? labels : labels.slice(-1), earlier].map((last) =>
    graphNode(kind, [
      { label: 'a', to: choiceOfEnds(kind, earlier) },
      { label: 'b', to: choiceOfEnds(kind, last) },
    ]),
  );
  return kind === 'send' ? [needs, offers] : [offers, needs];
};

/** Single labels that are each needed where many are offered: the first and the last, as written and as sorted, and one more. */
const oneAmongMany: WorstShape = (context, size) => {
  const { random } = context;
  const [kind, labels] = [context.direction(), random.shuffle(manyLabels(context, size))];
  const ends = [labels, labels.toSorted()].flatMap((list) => [list[0], list[size - 1]]);
  const needed = [...ends, random.pick(labels)];
  const [needs, offers] = [needed.map((label) => [label]), needed.map(() => labels)].map((lists) =>
    graphNode(
      kind,
      lists.map((list, at) => ({ label: plainLabel(at), to: choiceOfEnds(kind, list) })),
    ),
  );
  return kind === 'send' ? [needs, offers] : [offers, needs];
};

/** A long run with a side branch at each step, which waits while the run is followed. One of them differs. */
const oneOfManySideBranches: WorstShape = (
  { random, labels: [step, aside], direction },
  size,
  arrangement,
) => {
  const kind = direction();
  const run = singleMessages(
    times(Math.ceil(size / 2), () => [kind, step]),
    graphNode('end'),
  );
  const place = random.int(0, 1);
  for (const { edges } of run) edges.splice(place, 0, { label: aside, to: graphNode('end') });
  const other = copyGraph(run[0]);
  pickFavouringEnds(random, run).edges[place].to = singleMessages([[kind, aside]], graphNode('end'))[0];
  return ordered(arrangement, run[0], other);
};

/** A variable that reaches past many binders, against the same loop with one binder, or one that is a step shorter. */
const variableOfAFarBinder: WorstCase = ({ random, labels: [step, back], direction }, size, arrangement) => {
  const [kind, depth] = [direction(), Math.min(size, MOST.binders)];
  const loopTo = (target: number, hasBinder: (level: number) => boolean): SessionType =>
    times(depth, (level) => level).reduceRight<SessionType>(
      (next, level) =>
        hasBinder(level) ? rec(`x${level}`, message(kind, step, next)) : message(kind, step, next),
      message(kind, back, variable(`x${target}`)),
    );
  const target = random.pick([0, 0, 0, random.int(0, depth >> 3)]);
  // A variable that is misread shows in a related pair; a shortcut that passes over it, in one that is not.
  const theirs = arrangement.isSwapped && !arrangement.isRelated ? target + 1 : target;
  const hasAll = theirs !== target;
  return inEitherOrder(
    random,
    loopTo(target, () => true),
    loopTo(theirs, (level) => hasAll || level === theirs),
  );
};

const variantOf = (name: string, worstCase: WorstCase): Variant => ({
  name,
  draw: translated(({ random, options: { size, scale = size }, number }) =>
    worstCase(
      drawContext(random, { size }),
      scale + random.int(0, scale >> 2),
      ARRANGEMENTS[number % ARRANGEMENTS.length],
    ),
  ),
});

export const WORST_CASES: readonly Variant[] = [
  variantOf('loop-against-its-unrolling', fromShape(loopAgainstItsUnrolling)),
  variantOf('coprime-loops', fromShape(coprimeLoops)),
  variantOf('distinct-branches', fromShape(distinctBranches, Infinity)),
  variantOf('variable-of-a-far-binder', variableOfAFarBinder),
  variantOf('runs-that-part-at-the-end', fromShape(runsThatPartAtTheEnd)),
  variantOf('one-label-more', fromShape(oneLabelMore)),
  variantOf('one-among-many', fromShape(oneAmongMany, MOST.offered)),
  variantOf('one-of-many-side-branches', fromShape(oneOfManySideBranches)),
  variantOf('marked-rings', fromShape(markedRings)),
];
