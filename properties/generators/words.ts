/** Names that a program may treat specially. Chance would seldom put each in a telling place, so they take turns. */
import { dual } from '../../spec/duality';
import { positions } from '../../spec/positions';
import type { Question, Relation } from '../../spec/question';
import { languagesOf, questionOf, withPair } from '../../spec/question';
import type { SessionType, Term } from '../../spec/terms';
import { isChoice, message, rec, variable } from '../../spec/terms';
import type { Dice } from '../dice';
import { times } from '../dice';
import { labelsOf, renameLabels, renameVariables, RESERVED_NAMES } from '../names';
import { replaceAt } from '../surgery';
import { truthOf } from '../truth';
import { FRESH_NAMES, KEYWORD_LIKE_NAMES } from './palettes';
import { drawQuestion } from './questions';

const WORDS = [...FRESH_NAMES, ...KEYWORD_LIKE_NAMES, '__proto__', '_', '0', ...RESERVED_NAMES];
const TRIES = 30;

/** A variable that reaches back over other messages, so that misreading it changes the tree. */
function farVariable(side: Term): string | undefined {
  const isFar = ({ parent, binder }: ReturnType<typeof positions>[number]): boolean =>
    binder !== undefined && (parent?.parent?.index ?? 0) > binder.index;
  const use = positions(side).find(isFar)?.term;
  return use?.kind === 'var' ? use.name : undefined;
}

function withOneLabel(dice: Dice, question: Question, side: 'left' | 'right', label: string): Question {
  const places = positions(question[side]).filter(({ term }) => isChoice(term));
  const place = places.length > 0 ? dice.pick(places.slice(0, 2)) : undefined;
  if (!place || !isChoice(place.term)) return question;
  const [first, ...others] = place.term.branches;
  return withPair(question, {
    ...question,
    [side]: replaceAt(place, { ...place.term, branches: [{ ...first, label }, ...others] }),
  });
}

/**
 * Two loops on the word. Equal ones, of which one is rotated, show a variable that leads to the wrong place.
 * Ones that part after both have come round show a variable that is read as "anything".
 */
function loopsOn(dice: Dice, relation: Relation, word: string, areEqual: boolean): Question {
  const [first, second] = times(2, () => dice.pick(['send', 'receive'] as const));
  const lap = (next: SessionType): SessionType => message(first, 'a', message(second, 'b', next));
  const back = message(first, 'a', variable(word));
  const other = areEqual ? message(first, 'a', rec(word, message(second, 'b', back))) : rec(word, lap(back));
  const [left, right] = dice.shuffle<SessionType>([rec(word, lap(variable(word))), other]);
  return questionOf(relation, {
    left,
    right: relation === 'dual' || relation === 'safe' ? dual(right) : right,
  });
}

/** What each round through the words makes of them. */
const ROUNDS = ['rotated', 'one-label', 'parting', 'related', 'related'] as const;

/** Mostly a pair that is related, with the word of this turn as a variable on one side and the next word as a label. */
export function drawWithWord(dice: Dice, relation: Relation, turn: number): Question {
  const [word, next] = [WORDS[turn % WORDS.length], WORDS[(turn + 1) % WORDS.length]];
  const round = ROUNDS[Math.floor(turn / WORDS.length) % ROUNDS.length];
  const isOfTwoTypes = languagesOf(relation).right === 'session' && relation !== 'well-formed';
  if (isOfTwoTypes && (round === 'rotated' || round === 'parting'))
    return renameLabels(loopsOn(dice, relation, word, round === 'rotated'), (own) =>
      own === 'b' ? next : own,
    );
  const side = relation === 'well-formed' ? 'left' : dice.pick(['left', 'right'] as const);
  let question = drawQuestion(dice, { size: 4 }, relation);
  const isTelling = (): boolean =>
    farVariable(question[side]) !== undefined && labelsOf(question).length !== 1 && truthOf(question);
  for (let tries = 0; tries < TRIES && !isTelling(); tries++)
    question = drawQuestion(dice, { size: 4 }, relation);

  if (round === 'one-label') return withOneLabel(dice, question, side, word);
  const [chosen, label] = [farVariable(question[side]), labelsOf(question)[0]];
  const renamed = renameVariables(question, (name) => (name === chosen ? word : name))[side];
  return renameLabels(withPair(question, { ...question, [side]: renamed }), (own) =>
    own === label ? next : own,
  );
}
