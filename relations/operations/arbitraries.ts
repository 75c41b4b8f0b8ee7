/** The fast-check arbitraries of each relation. */
import * as fc from 'fast-check';
import { drawSequence } from '../../generators/families/sequences';
import { SPECIAL_NAME } from '../../generators/families/table';
import type { GeneratorOptions } from '../../generators/options';
import { arbitraryOf, reportedAsText } from '../../generators/random/fast-check';
import type { RandomSource } from '../../generators/random/random-source';
import type { ScheduledCase, Takes } from '../../generators/schedule';
import { schedule, scheduleOfFamily } from '../../generators/schedule';
import { drawNearSubtypes } from '../../generators/session/pairs';
import type { Pair, Question, Relation, Variance } from '../../spec/question';
import type { Formula, LambdaType, SessionType } from '../../spec/terms';
import { asSessionType, END } from '../../spec/terms';
import { questionOf } from '../table';
import { possibleUnder, questionSource } from './question-source';
import { smallerQuestions, smallerSequences } from './shrink';

const DEFAULT_OPTIONS: GeneratorOptions = { size: 6 };

/** Questions about a relation, for which both verdicts are common. The two sides shrink together. */
export function questions(
  relation: Relation,
  options: GeneratorOptions = DEFAULT_OPTIONS,
  variance?: Variance,
): fc.Arbitrary<Question> {
  const [source, possible] = [questionSource(relation, variance), possibleUnder(relation, options)];
  return arbitraryOf((random) => source.draw(random, possible), smallerQuestions).map(reportedAsText);
}

/** A question and others that share its parts. Asked in order, they show a checker that keeps stale state. */
export function questionSequences(
  relation: Relation,
  options: GeneratorOptions = DEFAULT_OPTIONS,
  variance?: Variance,
): fc.Arbitrary<Question[]> {
  const [source, possible] = [questionSource(relation, variance), possibleUnder(relation, options)];
  return arbitraryOf((random) => drawSequence(random, source, possible), smallerSequences).map((sequence) =>
    sequence.map(reportedAsText),
  );
}

/** Small questions with a name that programs may treat specially, such as `end`. Each `turn` has another name. */
export function questionsWithSpecialName(
  relation: Relation,
  turn: number,
  variance?: Variance,
): fc.Arbitrary<Question> {
  const { draw } = scheduleOfFamily(SPECIAL_NAME, questionSource(relation, variance), {})(turn);
  return arbitraryOf((random) => draw(random)[0], smallerQuestions).map(reportedAsText);
}

/** Questions to ask of one process, in order. */
export interface TestCase {
  /** Just one, unless the case is a sequence. */
  readonly questions: readonly Question[];
  readonly isSequence: boolean;
  /** The family that it is from, such as `look-alike`. */
  readonly family: string;
  /** The way of its family in which it was drawn, such as `moved-bracket`. */
  readonly variant: string;
}

/** What the checker under test takes. Each is off if left out. */
export interface TestCaseOptions extends Takes {
  /** How the checker compares the types that messages carry. */
  readonly variance?: Variance;
  /** The number of the case in a run, which settles its family and its size. It is random if left out. */
  readonly index?: number;
}

/** What each random case of a run is, by its number. */
export const scheduleFor = (
  relation: Relation,
  options: TestCaseOptions,
): ((index: number) => ScheduledCase) =>
  schedule(questionSource(relation, options.variance), possibleUnder(relation, options));

function* smallerCases(questions: readonly Question[]): Generator<readonly Question[]> {
  if (questions.length > 1) yield* smallerSequences([...questions]);
  else for (const question of smallerQuestions(questions[0])) yield [question];
}

/** The questions of one scheduled case. */
export const questionsOfCase = ({ draw }: ScheduledCase): fc.Arbitrary<readonly Question[]> =>
  arbitraryOf(draw, smallerCases);

/** The random cases of `sessioncheck test`: ordinary questions at all sizes, and others that are made to mislead. */
export function testCases(relation: Relation, options: TestCaseOptions = {}): fc.Arbitrary<TestCase> {
  const caseAt = scheduleFor(relation, options);
  const indices = options.index === undefined ? fc.noShrink(fc.nat()) : fc.constant(options.index);
  return indices.map(caseAt).chain((scheduled) => {
    const { family, variant, length } = scheduled;
    return questionsOfCase(scheduled).map((drawn) => ({
      questions: drawn.map(reportedAsText),
      isSequence: length > 1,
      family,
      variant,
    }));
  });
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
    reportedAsText({ type: asSessionType(left), formula: right as Formula }),
  );
}

/** Closed session types. */
export function sessionTypes(options: GeneratorOptions = DEFAULT_OPTIONS): fc.Arbitrary<SessionType> {
  // The shrinker works on questions, so the type is put into one.
  const againstEnd = (random: RandomSource): Question =>
    questionOf('equivalent', { left: drawNearSubtypes(random, options).left, right: END });
  return arbitraryOf(againstEnd, smallerQuestions).map(({ left }) => reportedAsText(asSessionType(left)));
}
