/** Sequences of related questions, which show a checker that keeps stale state. */
import { systemOf, toEquations, withBinders } from '../../spec/equations';
import { times } from '../../spec/lists';
import { positions } from '../../spec/positions';
import type { Question, Side } from '../../spec/question';
import { asSessionPair, SIDES, swapSides, withPair, withSide } from '../../spec/question';
import { replaceAt } from '../../spec/replacement';
import type { Sides } from '../../spec/sides';
import { areTwoTypes, matchingUnder, withDuals } from '../../spec/sides';
import type { Term, Type } from '../../spec/terms';
import { isBinder, isDirected } from '../../spec/terms';
import { transitions } from '../../spec/transitions';
import { children } from '../../spec/traversal';
import { FEATURE_NAMES, withoutNameFeatures } from '../features';
import type { GeneratorOptions } from '../options';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';
import { anotherLeaf, TEXT_EDITS } from '../steps/text-edits';
import { withOtherVerdict } from '../steps/verdict-edits';
import type { Turn, Variant } from './family';

/** Unfolding shares subterms, so a term may be far larger as text than in memory. */
function isSmallAsText(root: Term): boolean {
  const pending = [root];
  for (let count = 0, term = pending.pop(); term; term = pending.pop()) {
    if (++count > 150) return false;
    pending.push(...children(term));
  }
  return true;
}

/** The pairs that a checker meets inside this one, spelled as unfolding spells them. */
function innerQuestions(question: Question): Question[] {
  const name = (action: string): string => (isDirected(action) ? action.slice(1) : action);
  const found = [question];
  for (let index = 0; index < found.length && found.length < 12; index++) {
    const theirs = transitions(found[index].right as Type);
    for (const { action, target: left } of transitions(found[index].left as Type)) {
      const right = theirs.find((step) => name(step.action) === name(action))?.target;
      const isNew = !found.some((known) => known.left === left && known.right === right);
      if (right && isNew && children(left).length > 0 && isSmallAsText(left) && isSmallAsText(right))
        found.push(withPair(question, { left, right }));
    }
  }
  return found.slice(1);
}

/** The same text but for its last leaf. */
function withLateChange(question: Question, sides: Sides, side: Side): Question {
  const last = positions(question[side]).at(-1);
  return last ? withSide(question, side, replaceAt(last, anotherLeaf(last.term, sides[side]))) : question;
}

/** Questions that share this one's sides or most of its text. */
function similarQuestions(first: Question, sides: Sides): Question[] {
  return [
    swapSides(first),
    withLateChange(first, sides, 'left'),
    withLateChange(first, sides, 'right'),
    withDuals(sides, first),
    first,
  ];
}

/** Every question that a sequence might ask after this one. */
export function followUps(first: Question, sides: Sides): Question[] {
  if (sides.mayBeIllFormed) return [];
  return areTwoTypes(sides)
    ? [...innerQuestions(first), ...similarQuestions(first, sides)]
    : SIDES.map((side) => withLateChange(first, sides, side));
}

export const SEQUENCE_LENGTH = 7;
const EDITS = TEXT_EDITS.filter(({ needs }) => needs !== 'roles');
/** Written with binders, a state of a list may be exponentially large. */
const MOST_NODES = 150;

/** A question, then others that share its parts, its sides or most of its text. */
export function drawSequence(
  random: RandomSource,
  source: QuestionSource,
  options: GeneratorOptions,
): Question[] {
  const { sides, form } = source;
  let first = source.draw(random, options);
  // What is left over from a failed search around a loop is the likeliest to be stale.
  const failsInALoop = (): boolean => isBinder(first.left) && isBinder(first.right) && !source.isTrue(first);
  for (let tries = areTwoTypes(sides) ? random.pick([0, 20]) : 0; tries > 0 && !failsInALoop(); tries--)
    first = source.draw(random, { ...options, size: 6 });
  const lookAlike = (): Question => {
    const [side, { apply }] = [random.pick(form.editedSides), random.pick(EDITS)];
    const pair = withOtherVerdict(random, source, matchingUnder(sides, first), side, apply);
    return pair
      ? withoutNameFeatures(source.questionOf(pair), sides, options.awkward ? [] : FEATURE_NAMES)
      : first;
  };
  const related = random.shuffle(followUps(first, sides)).slice(0, SEQUENCE_LENGTH - 2);
  return [first, ...related, ...times(SEQUENCE_LENGTH - 1 - related.length, lookAlike)];
}

/** A question about two states of a list of equations, and then about others that need the same list. */
function drawAboutOneList({ random, source, options }: Turn): Question[] {
  if (!areTwoTypes(source.sides)) return drawSequence(random, source, options);
  const first = source.draw(random, { ...options, sharedStates: true });
  const pair = asSessionPair(matchingUnder(source.sides, first));
  const { equations } = toEquations([pair.left, pair.right]);
  const states = equations.flatMap(({ name }) => {
    const type = withBinders(name, equations, MOST_NODES);
    return type ? [{ type, needed: systemOf(name, equations).equations }] : [];
  });
  const others = states.flatMap((one) =>
    states
      .filter((other) => other !== one && new Set([...one.needed, ...other.needed]).size === equations.length)
      .map((other) => ({ left: one.type, right: other.type })),
  );
  const later = random
    .shuffle(others)
    .slice(0, SEQUENCE_LENGTH - 1)
    .map(source.questionOf)
    .filter(source.isDecided);
  return times(SEQUENCE_LENGTH, (at) => [first, ...later].at(at) ?? first);
}

export const SEQUENCES: readonly Variant[] = [
  { name: 'shared-parts', draw: ({ random, source, options }) => drawSequence(random, source, options) },
  { name: 'one-list', needs: 'sharedStates', draw: drawAboutOneList },
];
