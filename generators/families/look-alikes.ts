/**
 * Pairs that a shortcut takes for others: one that compares texts, shapes, sizes or hashes in place of meanings.
 * The shortcut may be between the two sides, or between two pairs that one question holds.
 */
import { box, conjunction, diamond, disjunction } from '../../spec/formula';
import { positions } from '../../spec/positions';
import type { Pair, Question, Side } from '../../spec/question';
import { mapSides, SIDES, swapSides, withSide } from '../../spec/question';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import type { Sides } from '../../spec/sides';
import { areTwoTypes, matchingUnder } from '../../spec/sides';
import type { Formula, LambdaType, SessionType, Term } from '../../spec/terms';
import { actionOf, arrow, BOT, DIRECTIONS, END } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';
import { plainLabel, renameVariables } from '../names/names';
import type { GeneratorOptions } from '../options';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';
import { guardedAncestors, withManyLoops } from './crowded-scopes';
import { drawPlainType } from '../ordinary/session-pairs';
import type { TextEdit } from '../steps/text-edits';
import { BINDER_EDITS, changeARole, TEXT_EDITS } from '../steps/text-edits';

const LARGEST_SIZE = 6;
const TRIES = { edits: 3, pairs: 4, formulae: 12 };
const SHARES = { twins: 0.75, otherNames: 0.5, alone: 0.5 };

/** Some checkers of formulae want a modality between each variable and its binder, so no edit takes the last one away. */
const isGuarded = (term: Term): boolean =>
  positions(term).every((place) => !place.binder || guardedAncestors(place).includes(place.binder));

const isAllowed = (term: Term, side: Side, sides: Sides): boolean =>
  !hasRecursivePayloads(term) &&
  (sides.mayBeIllFormed || isWellFormed(term)) &&
  (sides[side] !== 'formula' || isGuarded(term));

/** The pair with one side edited so that its verdict changes, if a few tries find such an edit. */
export function lookAlikeOf(
  random: RandomSource,
  source: QuestionSource,
  pair: Pair,
  side: Side,
  edit: TextEdit,
): Pair | undefined {
  const places = positions(pair[side]);
  const isTrue = (candidate: Pair): boolean => source.isTrue(source.questionOf(candidate));
  let verdict: boolean | undefined;
  for (let tries = 0; tries < TRIES.edits; tries++) {
    const edited = edit(random, places, source.sides[side]);
    if (!edited || !isAllowed(edited, side, source.sides)) continue;
    const candidate = withSide(pair, side, edited);
    if (isTrue(candidate) !== (verdict ??= isTrue(pair))) return candidate;
  }
  return undefined;
}

/** One pair that holds these. Between two types, it is related if they all are. Among formulae, one that differs from the first decides. */
function joined(random: RandomSource, source: QuestionSource, pairs: readonly Pair[]): Pair {
  const { sides } = source;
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
  const [connect, modality] = [
    source.isTrue(source.questionOf(pairs[0])) ? conjunction : disjunction,
    random.pick([box, diamond]),
  ];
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

/**
 * The look-alike among pairs from which a checker may conclude its verdict, and must not. They stand on both sides of
 * it, since a checker may start at either end.
 */
function amongRelatedPairs(random: RandomSource, sides: Sides, pair: Pair, lookAlike: Pair): Pair[] {
  if (!areTwoTypes(sides)) return [pair, lookAlike, pair];
  const twins = (term: Term): Pair => ({ left: term, right: term });
  return random.weighted<Pair[]>([
    [6, [pair, lookAlike, pair]],
    [pair.left === pair.right ? 0 : 6, [pair, swapSides(pair), pair]],
    [
      1,
      [
        twins(lookAlike.left),
        twins(lookAlike.right),
        lookAlike,
        twins(lookAlike.left),
        twins(lookAlike.right),
      ],
    ],
  ]);
}

/** A pair to edit. Mostly both sides are one type, so that the edit is all that tells them apart. */
function drawOriginal(
  random: RandomSource,
  source: QuestionSource,
  options: GeneratorOptions,
  side: Side,
  needsLoops: boolean,
): Pair {
  const { sides } = source;
  const varied = (term: Term): Term => (needsLoops ? withManyLoops(random, term, sides[side]) : term);
  if (!areTwoTypes(sides) || !(needsLoops || random.chance(SHARES.twins))) {
    const pair = matchingUnder(sides, source.draw(random, options));
    return withSide(pair, side, varied(pair[side]));
  }
  const isPlain = sides.left === 'session' && !options.sorts && !options.payloads && !options.roles;
  const type = varied(isPlain ? drawPlainType(random, options) : source.draw(random, options).left);
  return { left: type, right: type };
}

/** The edits take turns. Undefined if the one of this turn changes no verdict in a few tries. */
export function drawLookAlike(
  random: RandomSource,
  source: QuestionSource,
  options: GeneratorOptions,
  turn: number,
): Question | undefined {
  const { sides } = source;
  const edit = options.roles && random.chance(0.3) ? changeARole : TEXT_EDITS[turn % TEXT_EDITS.length];
  const small = {
    ...options,
    size: Math.min(options.size, LARGEST_SIZE),
    recursivePayloads: false,
    sharedStates: false,
  };
  // An edit of a formula's binders seldom changes the verdict.
  for (let tries = sides.right === 'formula' ? TRIES.formulae : TRIES.pairs; tries > 0; tries--) {
    // A formula has more to misread than its type.
    const side = sides.isUnary || random.chance(sides.right === 'formula' ? 0.25 : 0.5) ? 'left' : 'right';
    const pair = drawOriginal(
      random,
      source,
      small,
      side,
      !sides.mayBeIllFormed && BINDER_EDITS.includes(edit),
    );
    const lookAlike = lookAlikeOf(random, source, pair, side, edit);
    if (!lookAlike) continue;
    if (pair.left !== pair.right || !random.chance(SHARES.alone))
      return source.questionOf(joined(random, source, amongRelatedPairs(random, sides, pair, lookAlike)));
    return source.questionOf(
      random.chance(SHARES.otherNames) ? withOtherVariables(lookAlike, random.pick(SIDES)) : lookAlike,
    );
  }
  return undefined;
}
