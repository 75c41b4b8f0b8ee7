/** Names that a program may treat specially. Chance would seldom put each where it matters, so they take turns. */
import { times } from '../../spec/lists';
import type { Position } from '../../spec/positions';
import { positions } from '../../spec/positions';
import type { Pair, Question, Side } from '../../spec/question';
import { SIDES, withSide } from '../../spec/question';
import { replaceAt } from '../../spec/replacement';
import { areTwoTypes } from '../../spec/sides';
import type { SessionType, Term } from '../../spec/terms';
import { DIRECTIONS, isChoice, message, rec, variable } from '../../spec/terms';
import { termOf } from '../graph';
import { COMMON_FRESH_NAMES, KEYWORD_LIKE_NAMES } from '../names/name-sets';
import { labelsOf, renameLabels, renameVariables, RESERVED_NAMES } from '../names/names';
import { drawContext } from '../options';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';
import { unrolledWalk } from '../steps/refold';
import { randomGraph, singleMessages } from '../steps/shapes';

const SPECIAL_NAMES = [
  ...COMMON_FRESH_NAMES,
  ...KEYWORD_LIKE_NAMES,
  '__proto__',
  '_',
  '0',
  ...RESERVED_NAMES,
];
const TRIES = 30;

/** A variable that reaches back over other messages, so that misreading it changes the tree. */
function farVariable(side: Term): string | undefined {
  const isFar = ({ parent, binder }: Position): boolean =>
    binder !== undefined && (parent?.parent?.index ?? 0) > binder.index;
  const use = positions(side).find(isFar)?.term;
  return use?.kind === 'var' ? use.name : undefined;
}

function withOneLabel(random: RandomSource, question: Question, side: Side, label: string): Question {
  const places = positions(question[side]).filter(({ term }) => isChoice(term));
  const place = places.length > 0 ? random.pick(places.slice(0, 2)) : undefined;
  if (!place || !isChoice(place.term)) return question;
  const [first, ...others] = place.term.branches;
  return withSide(
    question,
    side,
    replaceAt(place, { ...place.term, branches: [{ ...first, label }, ...others] }),
  );
}

/**
 * Two loops on the word. Equal ones, of which one is rotated, show a variable that leads to the wrong place.
 * Ones that part after both have come round show a variable that is read as "anything".
 */
function loopsOn(random: RandomSource, word: string, areEqual: boolean): Pair {
  const [first, second] = times(2, () => random.pick(DIRECTIONS));
  const lap = (next: SessionType): SessionType => message(first, 'a', message(second, 'b', next));
  const back = message(first, 'a', variable(word));
  const other = areEqual ? message(first, 'a', rec(word, message(second, 'b', back))) : rec(word, lap(back));
  const [left, right] = random.shuffle<SessionType>([rec(word, lap(variable(word))), other]);
  return { left, right };
}

/** One small loop, folded in two ways. Searching for such a pair among the usual ones takes ten times as long. */
function equalTypesWithAFarVariable(random: RandomSource): Pair {
  const context = drawContext(random, { size: 4 });
  const [first, second] = singleMessages(['a', 'b'].map((label) => [context.direction(), label]));
  if (random.chance(0.6))
    random.pick([first, second]).edges.push({ label: 'c', to: randomGraph(context, random.int(0, 2)) });
  const [left, right] = random
    .shuffle([first, unrolledWalk(random, first, random.int(1, 2))[0]])
    .map((root) => termOf(root, Infinity) as Term);
  return { left, right };
}

/** What each round through the words makes of them. */
const ROUNDS = ['rotated', 'one-label', 'parting', 'related', 'related'] as const;

/** Mostly a pair that is related, with the word of this turn as a variable on one side and the next word as a label. */
export function drawWithSpecialName(random: RandomSource, source: QuestionSource, turn: number): Question {
  const [word, next] = [
    SPECIAL_NAMES[turn % SPECIAL_NAMES.length],
    SPECIAL_NAMES[(turn + 1) % SPECIAL_NAMES.length],
  ];
  const count = Math.floor(turn / SPECIAL_NAMES.length) % ROUNDS.length;
  // The words start at different ones of the first three rounds, so that a short run gets some of each.
  const round = ROUNDS[count < 3 ? (count + (turn % SPECIAL_NAMES.length)) % 3 : count];
  const { sides } = source;
  if (areTwoTypes(sides) && sides.left === 'session' && (round === 'rotated' || round === 'parting'))
    return renameLabels(source.questionOf(loopsOn(random, word, round === 'rotated')), (name) =>
      name === 'b' ? next : name,
    );
  const side = sides.isUnary ? 'left' : random.pick(SIDES);
  const isSuitable = (question: Question): boolean =>
    farVariable(question[side]) !== undefined && labelsOf(question).length !== 1 && source.isTrue(question);
  const draw = (): Question =>
    areTwoTypes(sides) && sides.left === 'session'
      ? source.questionOf(equalTypesWithAFarVariable(random))
      : source.draw(random, { size: 4 });
  let question = draw();
  for (let tries = 0; tries < TRIES && !isSuitable(question); tries++) question = draw();

  if (round === 'one-label') return withOneLabel(random, question, side, word);
  const [chosen, label] = [farVariable(question[side]), labelsOf(question)[0]];
  const renamed = renameVariables(question, (name) => (name === chosen ? word : name))[side];
  return renameLabels(withSide(question, side, renamed), (old) => (old === label ? next : old));
}
