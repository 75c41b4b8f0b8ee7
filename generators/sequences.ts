/** Sequences of related questions, which show a checker that keeps stale state. */
import { dual } from '../spec/duality';
import { positions } from '../spec/positions';
import type { Question, Side } from '../spec/question';
import { mapSides, swapSides, withPair, withSide } from '../spec/question';
import { replaceAt } from '../spec/replacement';
import type { Sides } from '../spec/sides';
import { areTwoTypes } from '../spec/sides';
import type { SessionType, Term, Type } from '../spec/terms';
import { BOT, isDirected, message, TOP } from '../spec/terms';
import { transitions } from '../spec/transitions';
import { children } from '../spec/traversal';
import type { GeneratorOptions } from './options';
import type { QuestionSource } from './question-source';
import type { RandomSource } from './random-source';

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
  const lambdaLeaf = last?.term.kind === 'top' ? BOT : TOP;
  const leaf = sides[side] === 'lambda' ? lambdaLeaf : message('send', 'a');
  return last ? withSide(question, side, replaceAt(last, leaf)) : question;
}

/** Questions that share this one's sides or most of its text. */
function similarQuestions(first: Question, sides: Sides): Question[] {
  return [
    swapSides(first),
    withLateChange(first, sides, 'left'),
    withLateChange(first, sides, 'right'),
    mapSides(first, (term) => dual(term as SessionType)),
    first,
  ];
}

/** Every question that a sequence might ask after this one. */
export function followUps(first: Question, sides: Sides): Question[] {
  if (sides.mayBeIllFormed) return [];
  return areTwoTypes(sides)
    ? [...innerQuestions(first), ...similarQuestions(first, sides)]
    : [withLateChange(first, sides, 'left')];
}

/** A question, then others that share its parts, its sides or most of its text. */
export function drawSequence(
  random: RandomSource,
  source: QuestionSource,
  options: GeneratorOptions,
): Question[] {
  let first = source.draw(random, options);
  // What is left over from a failed search around a loop is the likeliest to be stale.
  const failsInALoop = (): boolean =>
    first.left.kind === 'rec' && first.right.kind === 'rec' && !source.isTrue(first);
  for (let tries = random.pick([0, 20]); tries > 0 && !failsInALoop(); tries--)
    first = source.draw(random, { ...options, size: 6 });
  return [first, ...random.shuffle(followUps(first, source.sides)).slice(0, 6)];
}
