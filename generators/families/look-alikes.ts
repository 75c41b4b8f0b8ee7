/**
 * Pairs that a shortcut takes for others: one that compares texts, shapes, sizes or hashes in place of meanings.
 * The shortcut may be between the two sides, or between two pairs that one question holds.
 */
import type { Pair, Question, Side } from '../../spec/question';
import { SIDES, withSide } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import { renameVariables } from '../names/names';
import { withManyLoops } from '../steps/binders';
import { amongRelatedPairs, twins } from '../steps/placing';
import type { NamedEdit } from '../steps/text-edits';
import { TEXT_EDITS } from '../steps/text-edits';
import { withOtherVerdict } from '../steps/verdict-edits';
import type { Turn, Variant } from './family';

const LARGEST_SIZE = 6;
/** The pairs to try an edit on. Unless both sides are one type, it seldom changes the verdict. */
const TRIES = { twins: 4, others: 12 };
const SHARES = { twins: 0.75, otherNames: 0.5, alone: 0.5 };

/** Names that the other side does not have, one for one. */
const withOtherVariables = (pair: Pair, side: Side): Pair =>
  withSide(pair, side, renameVariables(pair, (name) => `${name}${name}`)[side]);

/** A pair to edit. Mostly both sides are one type, so that the edit is all that tells them apart. */
function drawOriginal({ random, source, options }: Turn, side: Side, { needs }: NamedEdit): Pair {
  const { sides, form } = source;
  const small = {
    ...options,
    size: Math.min(options.size, LARGEST_SIZE),
    roles: options.roles || needs === 'roles',
    recursivePayloads: false,
    sharedStates: false,
  };
  const addsLoops = needs === 'loops' && !sides.mayBeIllFormed;
  const twin = addsLoops || random.chance(SHARES.twins) ? form.drawTwin?.(random, small) : undefined;
  const pair = twin ? twins(twin) : matchingUnder(sides, source.draw(random, small));
  if (!addsLoops) return pair;
  const looped = withManyLoops(random, pair[side], sides[side]);
  return twin ? twins(looped) : withSide(pair, side, looped);
}

/** Undefined if the edit changes no verdict in a few tries. */
function drawLookAlike(turn: Turn, edit: NamedEdit): Question | undefined {
  const { random, source } = turn;
  for (let tries = source.form.drawTwin ? TRIES.twins : TRIES.others; tries > 0; tries--) {
    const side = random.pick(source.form.editedSides);
    const pair = drawOriginal(turn, side, edit);
    const lookAlike = withOtherVerdict(random, source, pair, side, edit.apply);
    if (!lookAlike) continue;
    if (pair.left !== pair.right || !random.chance(SHARES.alone))
      return amongRelatedPairs(random, source, pair, lookAlike);
    return source.questionOf(
      random.chance(SHARES.otherNames) ? withOtherVariables(lookAlike, random.pick(SIDES)) : lookAlike,
    );
  }
  return undefined;
}

export const LOOK_ALIKES: readonly Variant[] = TEXT_EDITS.map((edit) => ({
  name: edit.name,
  weight: edit.weight,
  needs: edit.needs === 'roles' ? 'roles' : undefined,
  draw: (turn) => drawLookAlike(turn, edit),
}));
