/** Edits to the text that are tried again until the verdict changes. */
import { positions } from '../../spec/positions';
import type { Pair, Side } from '../../spec/question';
import { withSide } from '../../spec/question';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import type { Term } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';
import { guardedAncestors } from './binders';
import type { TextEdit } from './text-edits';

const TRIES = 3;

/** Some checkers of formulae want a modality between each variable and its binder, so no edit takes the last one away. */
const isGuarded = (term: Term): boolean =>
  positions(term).every((place) => !place.binder || guardedAncestors(place).includes(place.binder));

/** The pair with one side edited so that its verdict changes, if a few tries find such an edit. */
export function withOtherVerdict(
  random: RandomSource,
  source: QuestionSource,
  pair: Pair,
  side: Side,
  edit: TextEdit,
): Pair | undefined {
  const { sides } = source;
  const places = positions(pair[side]);
  const isTrue = (candidate: Pair): boolean => source.isTrue(source.questionOf(candidate));
  let verdict: boolean | undefined;
  for (let tries = 0; tries < TRIES; tries++) {
    const edited = edit(random, places, sides[side]);
    if (!edited || hasRecursivePayloads(edited)) continue;
    if (!sides.mayBeIllFormed && !(isWellFormed(edited) && isGuarded(edited))) continue;
    const candidate = withSide(pair, side, edited);
    if (isTrue(candidate) !== (verdict ??= isTrue(pair))) return candidate;
  }
  return undefined;
}
