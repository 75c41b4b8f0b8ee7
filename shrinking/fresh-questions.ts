/** Small questions with the traits of a failing one, drawn afresh: a smallest failure may look nothing like the one that was found. */
import { nameBinders } from '../generators/steps/binders';
import type { Feature } from '../generators/features';
import { textFeaturesOf } from '../generators/features';
import { drawLookAlike } from '../generators/families/look-alikes';
import { PLAIN_NAMES } from '../generators/names/name-sets';
import {
  isRecursive,
  labelsOf,
  plainLabel,
  plainVariable,
  renameLabels,
  renameVariables,
  renaming,
  variablesOf,
} from '../generators/names/names';
import type { QuestionSource } from '../generators/question-source';
import type { RandomSource } from '../generators/random/random-source';
import { drawWithCrowdedScopes } from '../generators/families/crowded-scopes';
import { seededRandom } from '../generators/random/seeds';
import { translatedFor } from '../generators/steps/translations';
import { drawWorstCase } from '../generators/families/worst-cases';
import { times } from '../spec/lists';
import type { Question } from '../spec/question';
import { mapSides, varianceOf, withPair } from '../spec/question';
import { toJson } from '../spec/syntax/render';
import { isWellFormed } from '../spec/well-formed';
import { messagesIn } from './order';

const DRAWS = 2200;
/** A fresh question may be so many messages larger, since it is shrunk in its turn. */
const SLACK = 8;
/** Shrinking has taken out all that it can, so a fault needs those of these that are left. */
const TRAITS: readonly Feature[] = ['sorts', 'payloads', 'recursive-payloads', 'roles'];

interface Drawn {
  readonly question: Question;
  readonly messages: number;
  readonly isTrue: boolean;
  readonly isRecursive: boolean;
  readonly repeatsBinders: boolean;
}

const traitsOf = (question: Question): Feature[] =>
  TRAITS.filter((trait) => textFeaturesOf(question).includes(trait));

const repeatsBinders = (question: Question): boolean =>
  textFeaturesOf(question).some((feature) => feature === 'shadowing' || feature === 'repeated-binders');

function drawSmall(
  random: RandomSource,
  source: QuestionSource,
  traits: readonly Feature[],
  turn: number,
): Question | undefined {
  const options = {
    size: random.int(1, 6),
    sorts: traits.includes('sorts'),
    payloads: traits.includes('payloads'),
    recursivePayloads: traits.includes('recursive-payloads'),
    roles: traits.includes('roles'),
  };
  const own = (): Question => source.draw(random, options);
  const worstCase = (): Question | undefined => {
    const pair = translatedFor(random, source.sides, drawWorstCase(random, turn, random.magnitude(4, 60)));
    return pair && source.questionOf(pair);
  };
  const question = random.weighted<() => Question | undefined>([
    [10, own],
    [2, () => source.draw(random, { ...options, sharedStates: true })],
    [6, () => drawLookAlike(random, source, options, turn)],
    [2, () => drawWithCrowdedScopes(random, source)],
    [2, worstCase],
  ])();
  if (!question || random.chance(0.7) || !isWellFormed(question.left)) return question;
  return mapSides(question, (side) => nameBinders(random, side, PLAIN_NAMES.variables, 'reused'));
}

/** For each relation, variance and set of traits, smallest first. They depend on no seed, so that all runs can end at one. */
const pools = new Map<string, Drawn[]>();

function poolFor(like: Question, source: QuestionSource): Drawn[] {
  const traits = traitsOf(like);
  const key = toJson([like.relation, varianceOf(like), traits]);
  if (!pools.has(key)) {
    const random = seededRandom(key);
    const drawn = times(DRAWS, (turn) => drawSmall(random, source, traits, turn))
      .filter((question) => question !== undefined)
      .filter((question) => traitsOf(question).join() === traits.join() && source.isDecided(question))
      .map((question) => ({
        question,
        messages: messagesIn(question),
        isTrue: source.isTrue(question),
        isRecursive: isRecursive(question),
        repeatsBinders: repeatsBinders(question),
      }));
    pools.set(
      key,
      drawn.sort((one, other) => one.messages - other.messages),
    );
  }
  return pools.get(key) as Drawn[];
}

/** Gives the first of the names the first that is `wanted`, and so on. Further names are ones that are not wanted. */
function renamingTo(
  names: readonly string[],
  wanted: readonly string[],
  plain: (index: number) => string,
): (name: string) => string {
  const spare = times(names.length + wanted.length, plain).filter((name) => !wanted.includes(name));
  return renaming(names, (index) => wanted.at(index) ?? spare[index - wanted.length]);
}

/** They have its names and its verdict, and loops if it has. */
export function* freshQuestions(like: Question, source: QuestionSource): Generator<Question> {
  const [most, isTrue, hasLoops] = [messagesIn(like) + SLACK, source.isTrue(like), isRecursive(like)];
  const [labels, variables] = [labelsOf(like), variablesOf(like)];
  for (const { question, ...drawn } of poolFor(like, source)) {
    if (drawn.messages > most) return;
    if (drawn.isTrue !== isTrue || (hasLoops && !drawn.isRecursive)) continue;
    // Names that hide each other could show another fault.
    if (drawn.repeatsBinders && !repeatsBinders(like)) continue;
    const relabelled = renameLabels(
      withPair(like, question),
      renamingTo(labelsOf(question), labels, plainLabel),
    );
    yield renameVariables(relabelled, renamingTo(variablesOf(question), variables, plainVariable));
  }
}
