/** From a pair of session types to one for any relation, so that what is written for `subtype` serves them all. */
import { actionsOf } from '../../spec/alphabet';
import { characteristicFormula } from '../../spec/characteristic';
import type { Pair } from '../../spec/question';
import { mapSides } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { LambdaType, SessionType } from '../../spec/terms';
import { arrow, BOT, END, isChoice, rec, TOP } from '../../spec/terms';
import { fold } from '../../spec/traversal';
import { withBreach } from '../ordinary/ill-formed';
import { labelsOf } from '../names/names';
import type { RandomSource } from '../random/random-source';

/** A translation names every label at every choice, which only a few labels can afford. */
const MOST_LABELS = 8;

/**
 * A choice becomes a chain of arrows with a covariant place for each label. A missing branch is bot among sends and
 * top among receives. Directions are otherwise lost. A single label has its place in a result, or `inArgument` of an argument.
 */
function asLambdaType(
  type: SessionType,
  [first, ...others]: readonly string[],
  inArgument: boolean,
): LambdaType {
  return fold<LambdaType>(type, (term, parts) => {
    if (term.kind === 'var') return term;
    if (term.kind === 'rec') return rec(term.name, parts[0]);
    // The end must be neither below a choice nor above one.
    if (!isChoice(term)) return others.length === 0 ? arrow(BOT, BOT) : arrow(arrow(TOP, TOP), TOP);
    const missing = term.kind === 'send' ? BOT : TOP;
    const after = (wanted: string): LambdaType =>
      parts[term.branches.findIndex(({ label }) => label === wanted)] ?? missing;
    if (others.length === 0)
      return inArgument ? arrow(arrow(after(first), BOT), TOP) : arrow(TOP, after(first));
    return others.reduce((rest, label) => arrow(arrow(after(label), BOT), rest), after(first));
  });
}

/**
 * The pair in the languages of these sides, with its directions still alike. It has no payloads. Mostly the verdict is
 * that of `subtype`, and is found in as many steps. Undefined if there is no translation.
 */
export function translatedFor(random: RandomSource, sides: Sides, pair: Pair<SessionType>): Pair | undefined {
  const { left, right } = pair;
  if (sides.isUnary)
    return { left: sides.mayBeIllFormed && random.chance(0.5) ? withBreach(random, left) : left, right: END };
  if (sides.right === 'session') return pair;
  const labels = random.shuffle(labelsOf(pair));
  const hasFewLabels = labels.length <= MOST_LABELS;
  if (sides.right === 'formula')
    return {
      left,
      right: characteristicFormula(right, 'receive', hasFewLabels ? actionsOf(left, right) : []),
    };
  const inArgument = random.chance(0.3);
  return hasFewLabels
    ? mapSides(pair as Pair, (type) => asLambdaType(type as SessionType, labels, inArgument))
    : undefined;
}
