/** Small questions with the traits of a failing one, drawn afresh: a smallest failure may look nothing like the one that was found. */
import { CROWDED, LOOK_ALIKE, ORDINARY, WORST_CASE } from '../generators/families/table';
import type { Feature } from '../generators/features';
import { textFeaturesOf } from '../generators/features';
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
import { seededRandom } from '../generators/random/seeds';
import { rotation, scheduleOfFamily } from '../generators/schedule';
import { nameBinders } from '../generators/steps/binders';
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

/** The families whose small cases are unlike those that cutting a large one gives. */
const WEIGHTS = new Map([
  [ORDINARY, 6],
  [LOOK_ALIKE, 3],
  [CROWDED, 1],
  [WORST_CASE, 1],
]);

function drawPool(random: RandomSource, source: QuestionSource, features: readonly Feature[]): Question[] {
  const traits = {
    sorts: features.includes('sorts'),
    payloads: features.includes('payloads'),
    recursivePayloads: features.includes('recursive-payloads'),
    roles: features.includes('roles'),
  };
  const rows = [...WEIGHTS].map(([family, weight]) => ({
    family,
    weight,
    caseAt: scheduleOfFamily(family, source, traits),
  }));
  const rowAt = rotation(rows, ({ weight }) => weight);
  return times(DRAWS, (index) => {
    const [{ family, caseAt }, turn] = rowAt(index);
    const [question] = caseAt(turn).draw(random, {
      ...traits,
      size: random.int(1, 6),
      scale: family.scales && random.magnitude(4, 60),
      sharedStates: family === ORDINARY && random.chance(1 / 6),
      awkward: false,
    });
    if (random.chance(0.7) || !isWellFormed(question.left)) return question;
    return mapSides(question, (side) => nameBinders(random, side, PLAIN_NAMES.variables, 'reused'));
  });
}

/** For each relation, variance and set of traits, smallest first. They depend on no seed, so that all runs can end at one. */
const pools = new Map<string, Drawn[]>();

function poolFor(like: Question, source: QuestionSource): Drawn[] {
  const traits = traitsOf(like);
  const key = toJson([like.relation, varianceOf(like), traits]);
  if (!pools.has(key)) {
    const drawn = drawPool(seededRandom(key), source, traits)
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
