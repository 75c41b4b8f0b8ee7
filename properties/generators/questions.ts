/** Questions for every relation, alone or in related runs that expose stale state. */
import type { Question, Relation, Variance } from '../../spec/question';
import { dual } from '../../spec/duality';
import { mapSides, questionOf, withPair } from '../../spec/question';
import { positions } from '../../spec/positions';
import type { SessionType, Term, Type } from '../../spec/terms';
import { END, isDirected, message } from '../../spec/terms';
import { transitions } from '../../spec/transitions';
import { children } from '../../spec/traversal';
import type { Dice } from '../dice';
import { replaceAt } from '../surgery';
import { truthOf } from '../truth';
import { drawSatisfaction } from './formulae';
import { drawDoubtfulType } from './ill-formed';
import { drawLambdaPair } from './lambda-pairs';
import type { Plan } from './plan';
import { drawSessionPair } from './session-pairs';

export function drawQuestion(dice: Dice, plan: Plan, relation: Relation, variance?: Variance): Question {
  if (relation === 'well-formed') return { relation, left: drawDoubtfulType(dice, plan), right: END };
  if (relation === 'satisfies') return { relation, ...drawSatisfaction(dice, plan) };
  if (relation === 'lambda-subtype') return { relation, ...drawLambdaPair(dice, plan) };
  return questionOf(relation, drawSessionPair(dice, plan, relation), variance);
}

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
function withLateChange(question: Question, side: 'left' | 'right'): Question {
  const last = positions(question[side]).at(-1);
  const lambdaLeaf: Term = { kind: last?.term.kind === 'top' ? 'bot' : 'top' };
  const leaf = question.relation === 'lambda-subtype' ? lambdaLeaf : message('send', 'a');
  return last ? withPair(question, { ...question, [side]: replaceAt(last, leaf) }) : question;
}

/** The same types with every direction turned round. */
const turnedRound = (question: Question): Question => mapSides(question, (term) => dual(term as SessionType));

/** Questions that share this one's sides or most of its text. */
function echoes(first: Question): Question[] {
  return [
    withPair(first, { left: first.right, right: first.left }),
    withLateChange(first, 'left'),
    withLateChange(first, 'right'),
    turnedRound(first),
    first,
  ];
}

/** Every question that an episode might ask after this one. */
export function followUps(first: Question): Question[] {
  if (first.relation === 'well-formed') return [];
  return first.relation === 'satisfies'
    ? [withLateChange(first, 'left')]
    : [...innerQuestions(first), ...echoes(first)];
}

/** A question, then others that share its parts, its sides or most of its text. */
export function drawEpisode(dice: Dice, plan: Plan, relation: Relation, variance?: Variance): Question[] {
  let first = drawQuestion(dice, plan, relation, variance);
  // What is left over from a failed search around a loop is the likeliest to be stale.
  const failsInALoop = (): boolean =>
    first.left.kind === 'rec' && first.right.kind === 'rec' && !truthOf(first);
  for (let tries = dice.pick([0, 20]); tries > 0 && !failsInALoop(); tries--)
    first = drawQuestion(dice, { ...plan, size: 6 }, relation, variance);
  return [first, ...dice.shuffle(followUps(first)).slice(0, 6)];
}
