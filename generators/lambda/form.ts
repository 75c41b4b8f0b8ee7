/** Questions about two λ-calculus types. */
import type { Pair } from '../../spec/question';
import { SIDES } from '../../spec/question';
import type { LambdaType, SessionType } from '../../spec/terms';
import { arrow, BOT, isChoice, rec, TOP } from '../../spec/terms';
import { fold } from '../../spec/traversal';
import { pairEffort } from '../features/effort';
import type { QuestionForm } from '../form';
import { lambdaTypes } from '../listed/enumerate';
import { labelsOf } from '../names/names';
import { drawLambdaPair } from './pairs';

/** A translation has a place for every label at every choice, which only a few labels can afford. */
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

export const TWO_LAMBDA_TYPES: QuestionForm = {
  traits: [],
  editedSides: SIDES,
  listed: { left: lambdaTypes, right: lambdaTypes },
  drawTwin: (random, options) => drawLambdaPair(random, options).left,
  translated(random, pair) {
    const [labels, inArgument] = [random.shuffle(labelsOf(pair)), random.chance(0.3)];
    if (labels.length > MOST_LABELS) return undefined;
    const [left, right] = SIDES.map((side) => asLambdaType(pair[side], labels, inArgument));
    return { left, right };
  },
  // An argument is compared the other way round, so a pair is swapped there, or stands in an argument of its own.
  joined: (random, pairs) =>
    (pairs as Pair<LambdaType>[]).reduceRight((rest, { left, right }) => {
      const [one, other] = random.chance(0.6) ? [right, left] : [arrow(left, BOT), arrow(right, BOT)];
      return { left: arrow(one, rest.left), right: arrow(other, rest.right) };
    }),
  effortOf: pairEffort,
};
