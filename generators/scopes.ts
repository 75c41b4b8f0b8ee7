/** Pairs that look unlike and mean what they did: one side has many binders, with so few names that they hide each other. */
import { times } from '../spec/lists';
import { positions } from '../spec/positions';
import type { Question } from '../spec/question';
import { SIDES, withSide } from '../spec/question';
import { areTwoTypes } from '../spec/sides';
import type { Term } from '../spec/terms';
import { isWellFormed } from '../spec/well-formed';
import { addBinders, nameBinders } from './binders';
import { inEitherOrder } from './options';
import type { QuestionSource } from './question-source';
import type { RandomSource } from './random-source';

const DRAWS = 3;
const SIZE = 10;
/** A checker that renames a hidden binder mostly puts one of these on its name. */
const ENDINGS = ['1', '1', '0', '2', '_1', '_0', '_', "'", 'x'];

/** Variables that reach past another binder count most, since a wrong scope shows at them. */
function worth(term: Term): number {
  const uses = positions(term).flatMap(({ binder }) => binder ?? []);
  return uses.length + 3 * new Set(uses).size;
}

export function drawWithCrowdedScopes(random: RandomSource, source: QuestionSource): Question {
  const { sides } = source;
  const side = sides.isUnary ? 'left' : random.pick(SIDES);
  const [{ question }] = times(DRAWS, () => source.draw(random, { size: SIZE }))
    .map((drawn) => ({ question: drawn, worth: worth(drawn[side]) }))
    .sort((one, other) => other.worth - one.worth);
  if (!isWellFormed(question[side])) return question;
  const crowded = addBinders(
    random,
    question[side],
    sides[side] === 'formula' ? 'nu' : 'rec',
    random.magnitude(1, 12),
  );
  const names = random.shuffle(['x', random.chance(0.4) ? 'y' : `x${random.pick(ENDINGS)}`]);
  const term = nameBinders(random, crowded, names, random.chance(0.85) ? 'reused' : 'shuffled');
  // Against the same type, any variable that is misread shows.
  if (areTwoTypes(sides) && random.chance(0.7))
    return source.questionOf(inEitherOrder(random, term, question[side]));
  return withSide(question, side, term);
}
