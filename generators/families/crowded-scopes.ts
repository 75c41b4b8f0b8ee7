/** Terms with many binders, and pairs in which those have so few names that they hide each other. */
import type { Position } from '../../spec/positions';
import { ancestorsOf, positions } from '../../spec/positions';
import type { Pair, Question } from '../../spec/question';
import { enclosingPayloads } from '../../spec/recursive-payloads';
import { rewritePlaces } from '../../spec/replacement';
import type { Language, SessionType, Term } from '../../spec/terms';
import { isBinder, variable } from '../../spec/terms';
import { addBinders, nameBinders } from '../steps/binders';
import { PLAIN_NAMES } from '../names/name-sets';
import { inEitherOrder } from '../options';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';
import { drawPlainType } from '../ordinary/session-pairs';
import { translatedFor } from '../steps/translations';

const SIZE = 6;
/** A checker that renames a hidden binder mostly puts one of these on its name. */
const ENDINGS = ['1', '1', '0', '2', '_1', '_0', '_', "'", 'x'];

const binderKind = (language: Language): 'rec' | 'nu' => (language === 'formula' ? 'nu' : 'rec');

/** The term with a binder on about half of its nodes, and with many leaves leading back to one. Its names are distinct. */
export function withManyLoops(random: RandomSource, root: Term, language: Language): Term {
  const places = positions(root);
  const payloads = enclosingPayloads(places);
  const chance = Math.min(0.5, 4 / places.length);
  const gets = places.map(
    ({ term, children }) => term.kind !== 'sort' && random.chance(children.length > 0 ? chance : chance / 4),
  );
  const looped = rewritePlaces(root, (term, place) => {
    const isLeaf = place.children.length === 0 && term.kind !== 'sort';
    const inScope = isLeaf
      ? guardedAncestors(place).filter(
          ({ index }) => gets[index] && payloads[index] === payloads[place.index],
        )
      : [];
    const body =
      inScope.length > 0 && random.chance(0.7) ? variable(`loop ${random.pick(inScope).index}`) : term;
    return gets[place.index]
      ? ({ kind: binderKind(language), name: `loop ${place.index}`, body } as Term)
      : body;
  });
  return nameBinders(random, looped, PLAIN_NAMES.variables, 'in-order');
}

/** The places above this one from which a step is taken on the way to it. */
export function guardedAncestors(place: Position): Position[] {
  const above = ancestorsOf(place);
  const nearest = above.findIndex(({ term }) => !isBinder(term) && term.kind !== 'and' && term.kind !== 'or');
  return nearest < 0 ? [] : above.slice(nearest);
}

function withFewNames(random: RandomSource, term: Term, language: Language): Term {
  const stacked = addBinders(random, term, binderKind(language), random.pick([0, 0, 1, 2, 10]));
  const names = random.shuffle(['x', random.chance(0.4) ? 'y' : `x${random.pick(ENDINGS)}`]);
  return nameBinders(random, stacked, names, random.chance(0.85) ? 'reused' : 'shuffled');
}

/** A type against itself under other names, so that any variable that is misread shows. */
export function drawWithCrowdedScopes(random: RandomSource, source: QuestionSource): Question | undefined {
  const { sides } = source;
  if (sides.left === 'lambda') {
    const type = withManyLoops(random, source.draw(random, { size: 2 * SIZE }).left, 'lambda');
    return source.questionOf(inEitherOrder(random, type, withFewNames(random, type, 'lambda')));
  }
  const type = withManyLoops(random, drawPlainType(random, { size: SIZE + 2 }), 'session');
  const crowded = withFewNames(random, type, 'session');
  const pair = sides.isUnary ? { left: crowded, right: type } : inEitherOrder(random, type, crowded);
  const translated = translatedFor(random, sides, pair as Pair<SessionType>);
  return translated && source.questionOf(translated);
}
