/**
 * Pairs that a shortcut takes for others: one that compares texts, shapes, sizes or hashes in place of meanings.
 * The shortcut may be between the two sides, or between two pairs that one question holds.
 */
import { box, conjunction, diamond, disjunction } from '../spec/formula';
import { positions } from '../spec/positions';
import type { Pair, Question, Side } from '../spec/question';
import { mapSides, SIDES, swapSides, withSide } from '../spec/question';
import { hasRecursivePayloads } from '../spec/recursive-payloads';
import type { Sides } from '../spec/sides';
import { areTwoTypes, matchingUnder } from '../spec/sides';
import type { Formula, LambdaType, SessionType } from '../spec/terms';
import { actionOf, arrow, BOT, DIRECTIONS, END } from '../spec/terms';
import { isWellFormed } from '../spec/well-formed';
import { plainLabel, renameVariables } from './names';
import type { GeneratorOptions } from './options';
import type { QuestionSource } from './question-source';
import type { RandomSource } from './random-source';
import { withManyLoops } from './scopes';
import type { TextEdit } from './text-edits';
import { BINDER_EDITS, SHAPE_EDITS } from './text-edits';

const LARGEST_SIZE = 6;
const TRIES = 5;
const SHARES = { binderEdits: 0.4, twins: 0.6, otherNames: 0.5 };

/** The pair with one side edited, so that its verdict changes if a few tries find such an edit. */
export function lookAlikeOf(
  random: RandomSource,
  source: QuestionSource,
  pair: Pair,
  side: Side,
  edits: readonly TextEdit[],
): Pair | undefined {
  const places = positions(pair[side]);
  const isTrue = (candidate: Pair): boolean => source.isTrue(source.questionOf(candidate));
  const verdict = isTrue(pair);
  let found: Pair | undefined;
  for (let tries = 0; tries < TRIES; tries++) {
    const edited = random.pick(edits)(random, places, source.sides[side]);
    if (!edited || hasRecursivePayloads(edited) || !(source.sides.mayBeIllFormed || isWellFormed(edited)))
      continue;
    found = withSide(pair, side, edited);
    if (isTrue(found) !== verdict) break;
  }
  return found;
}

/** One pair that holds these. Between two types, it is related if they all are. */
function joined(random: RandomSource, sides: Sides, pairs: readonly Pair[]): Pair {
  if (sides.left === 'lambda') {
    return (pairs as Pair<LambdaType>[]).reduceRight((rest, pair) => {
      const argument = random.chance(0.6)
        ? swapSides(pair)
        : mapSides(pair, (type) => arrow(type as LambdaType, BOT));
      return { left: arrow(argument.left, rest.left), right: arrow(argument.right, rest.right) };
    });
  }
  const kind = random.pick(DIRECTIONS);
  const choiceOn = (side: Side): SessionType => ({
    kind,
    branches: pairs.map((pair, at) => ({ label: plainLabel(at), next: pair[side] as SessionType })),
  });
  if (sides.right !== 'formula')
    return { left: choiceOn('left'), right: sides.isUnary ? END : choiceOn('right') };
  const [connect, modality] = [random.pick([conjunction, disjunction]), random.pick([box, diamond])];
  const formulae = pairs.map(({ right }) => right as Formula);
  if (pairs.every(({ left }) => left === pairs[0].left))
    return { left: pairs[0].left, right: connect(formulae) };
  return {
    left: choiceOn('left'),
    right: connect(formulae.map((formula, at) => modality(actionOf(kind, plainLabel(at)), formula))),
  };
}

/** Names that the other side does not have, one for one. */
const withOtherVariables = (pair: Pair, side: Side): Pair =>
  withSide(pair, side, renameVariables(pair, (name) => `${name}${name}`)[side]);

/** What a checker may conclude from the first pair, or from the first two, and must not. */
function relatedPairs(random: RandomSource, sides: Sides, pair: Pair, lookAlike: Pair): Pair[] {
  if (!areTwoTypes(sides)) return random.shuffle([pair, lookAlike]);
  const [same, other] = [pair.left, pair.right].map((term) => ({ left: term, right: term }));
  return random.weighted<Pair[]>([
    [5, [pair, lookAlike]],
    [2, [pair, swapSides(pair)]],
    [1, [same, other, swapSides(pair)]],
    [
      2,
      [
        pair,
        { left: lookAlike.left, right: lookAlike.left },
        { left: lookAlike.right, right: lookAlike.right },
        lookAlike,
      ],
    ],
  ]);
}

export function drawLookAlike(
  random: RandomSource,
  source: QuestionSource,
  options: GeneratorOptions,
): Question {
  const { sides } = source;
  const side = sides.isUnary ? 'left' : random.pick(SIDES);
  const editsBinders = !sides.mayBeIllFormed && random.chance(SHARES.binderEdits);
  const small = {
    ...options,
    size: Math.min(options.size, LARGEST_SIZE),
    recursivePayloads: false,
    sharedStates: false,
  };
  const drawn = source.draw(random, small);
  let pair = matchingUnder(sides, drawn);
  if (editsBinders) pair = withSide(pair, side, withManyLoops(random, pair[side], sides[side]));
  const areTwins = areTwoTypes(sides) && (editsBinders || random.chance(SHARES.twins));
  if (areTwins) pair = { left: pair[side], right: pair[side] };
  let lookAlike = lookAlikeOf(random, source, pair, side, editsBinders ? BINDER_EDITS : SHAPE_EDITS);
  if (!lookAlike) return drawn;
  if (areTwins && random.chance(SHARES.otherNames))
    lookAlike = withOtherVariables(lookAlike, random.pick(SIDES));
  if (areTwins && random.chance(0.65)) return source.questionOf(lookAlike);

  const pairs = relatedPairs(random, sides, pair, lookAlike);
  return source.questionOf(joined(random, sides, random.chance(0.6) ? pairs : pairs.toReversed()));
}
