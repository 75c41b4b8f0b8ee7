/** The fast-check arbitraries of each relation. */
import * as fc from 'fast-check';
import { drawCarriedPair } from '../../generators/families/carried-pairs';
import type { QuestionArbitraries, TestCase, TestCaseOptions } from '../../generators/case-mix';
import { mixOfCases } from '../../generators/case-mix';
import { drawWithConfusableRoles } from '../../generators/families/confusable-names';
import { arbitraryOf, reportedAsText } from '../../generators/random/fast-check';
import { drawCountingSequence } from '../../generators/families/long-lived';
import { drawLookAlike } from '../../generators/families/look-alikes';
import type { GeneratorOptions } from '../../generators/options';
import type { RandomSource } from '../../generators/random/random-source';
import { drawWithCrowdedScopes } from '../../generators/families/crowded-scopes';
import { drawSequence } from '../../generators/families/sequences';
import { drawNearSubtypes } from '../../generators/ordinary/session-pairs';
import { drawWithSpecialName } from '../../generators/families/special-names';
import { translatedFor } from '../../generators/steps/translations';
import type { Pair, Question, Relation, Variance } from '../../spec/question';
import { areTwoTypes } from '../../spec/sides';
import type { Formula, LambdaType, SessionType } from '../../spec/terms';
import { END } from '../../spec/terms';
import { definitionOf, questionOf } from '../table';
import { questionSource } from './question-source';
import { smallerQuestions, smallerSequences } from './shrink';

const DEFAULT_OPTIONS: GeneratorOptions = { size: 6 };

/** Questions about a relation, for which both verdicts are common. The two sides shrink together. */
export function questions(
  relation: Relation,
  options: GeneratorOptions = DEFAULT_OPTIONS,
  variance?: Variance,
): fc.Arbitrary<Question> {
  const source = questionSource(relation, variance);
  return arbitraryOf((random) => source.draw(random, options), smallerQuestions).map(reportedAsText);
}

/** A question and others that share its parts. Asked in order, they show a checker that keeps stale state. */
export function questionSequences(
  relation: Relation,
  options: GeneratorOptions = DEFAULT_OPTIONS,
  variance?: Variance,
): fc.Arbitrary<Question[]> {
  const source = questionSource(relation, variance);
  return arbitraryOf((random) => drawSequence(random, source, options), smallerSequences).map((sequence) =>
    sequence.map(reportedAsText),
  );
}

/** Small questions with a name that programs may treat specially, such as `end`. Each `turn` has another name. */
export function questionsWithSpecialName(
  relation: Relation,
  turn: number,
  variance?: Variance,
): fc.Arbitrary<Question> {
  const source = questionSource(relation, variance);
  return arbitraryOf((random) => drawWithSpecialName(random, source, turn), smallerQuestions).map(
    reportedAsText,
  );
}

/** The checkers of an undecidable relation go wrong mostly in what is its own, so its generator takes this share of the others' cases. */
const OWN_SHARE_IF_UNDECIDABLE = 0.8;

function arbitrariesFor(relation: Relation, variance?: Variance): QuestionArbitraries {
  const source = questionSource(relation, variance);
  const { sides, undecidable, takesPayloads, takesRoles } = definitionOf(relation);
  /** A generator that serves every relation may give no question, or one that is too hard for an undecidable relation. */
  const orOwn = (
    draw: (random: RandomSource) => Question | undefined,
    options: GeneratorOptions,
  ): fc.Arbitrary<Question> =>
    arbitraryOf((random) => {
      const question =
        undecidable && !options.scale && random.chance(OWN_SHARE_IF_UNDECIDABLE) ? undefined : draw(random);
      return question && source.isDecided(question) ? question : source.draw(random, options);
    }, smallerQuestions).map(reportedAsText);
  const carries = takesPayloads && areTwoTypes(sides) && sides.left === 'session';
  return {
    questions: (options) => questions(relation, options, variance),
    lookAlikes: (options, turn) =>
      orOwn(
        (random) => drawLookAlike(random, source, { ...options, roles: options.roles && takesRoles }, turn),
        options,
      ),
    carrying: (options) =>
      orOwn((random) => (carries ? source.questionOf(drawCarriedPair(random)) : undefined), options),
    withConfusableRoles: (options, turn) =>
      orOwn(
        (random) =>
          takesRoles && areTwoTypes(sides)
            ? source.questionOf(drawWithConfusableRoles(random, turn))
            : undefined,
        options,
      ),
    withCrowdedScopes: (options) => orOwn((random) => drawWithCrowdedScopes(random, source), options),
    withSpecialName: (turn) => questionsWithSpecialName(relation, turn, variance),
    translated: (draw, options) =>
      orOwn((random) => {
        const pair = translatedFor(random, sides, draw(random));
        return pair && source.questionOf(pair);
      }, options),
    sequences: (options) => questionSequences(relation, options, variance),
    counting: () =>
      arbitraryOf((random) =>
        drawCountingSequence(random).map((pair) =>
          reportedAsText(source.questionOf(translatedFor(random, source.sides, pair) as Pair)),
        ),
      ),
  };
}

/** The random cases of `sessioncheck test`. They mix the other arbitraries of questions at all sizes, with pairs that are made to mislead. */
export function testCases(relation: Relation, options: TestCaseOptions = {}): fc.Arbitrary<TestCase> {
  const { variance, index } = options;
  if (index === undefined)
    return fc.noShrink(fc.nat()).chain((drawn) => testCases(relation, { ...options, index: drawn }));
  return mixOfCases(index, options, arbitrariesFor(relation, variance));
}

const sidesAlone = <T>({ left, right }: Question): Pair<T> => reportedAsText({ left, right }) as Pair<T>;

/** Pairs of closed session types that are in the relation, or one edit away from it. */
export function sessionPairs(
  relation: 'subtype' | 'safe' | 'equivalent' | 'dual' | 'async-subtype' = 'subtype',
  options?: GeneratorOptions,
): fc.Arbitrary<Pair<SessionType>> {
  return questions(relation, options).map(sidesAlone<SessionType>);
}

/** Pairs of closed λ-calculus types that are subtypes, or a few edits away from that. */
export function lambdaPairs(options?: GeneratorOptions): fc.Arbitrary<Pair<LambdaType>> {
  return questions('lambda-subtype', options).map(sidesAlone<LambdaType>);
}

/** A closed session type and a closed formula that speaks of its actions. */
export function typesWithFormulae(
  options?: GeneratorOptions,
): fc.Arbitrary<{ type: SessionType; formula: Formula }> {
  return questions('satisfies', options).map(({ left, right }) =>
    reportedAsText({ type: left as SessionType, formula: right as Formula }),
  );
}

/** Closed session types. */
export function sessionTypes(options: GeneratorOptions = DEFAULT_OPTIONS): fc.Arbitrary<SessionType> {
  // The shrinker works on questions, so the type is put into one.
  const againstEnd = (random: RandomSource): Question =>
    questionOf('equivalent', { left: drawNearSubtypes(random, options).left, right: END });
  return arbitraryOf(againstEnd, smallerQuestions).map(({ left }) => reportedAsText(left as SessionType));
}
