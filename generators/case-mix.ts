/** How the random cases of a run are shared among sizes, names, payloads and sequences. */
import * as fc from 'fast-check';
import type { Question, Variance } from '../spec/question';
import { arbitraryOf } from './fast-check';
import type { GeneratorOptions } from './options';

/** Questions to ask of one process, in order. */
export interface TestCase {
  /** Just one, unless the case is a sequence. */
  readonly questions: readonly Question[];
  readonly isSequence: boolean;
}

/** What the checker under test takes. Each is off if left out. */
export interface TestCaseOptions {
  /** Messages may carry base sorts. */
  readonly sorts?: boolean;
  /** Messages may carry session types. */
  readonly payloads?: boolean;
  /** A payload may use the variables in scope. */
  readonly recursivePayloads?: boolean;
  /** Choices may name roles. */
  readonly roles?: boolean;
  /** The two sides may be states of one list of equations. */
  readonly sharedStates?: boolean;
  /** How the checker compares the types that messages carry. */
  readonly variance?: Variance;
  /** A case may have several questions, for a checker that keeps state between them. */
  readonly sequences?: boolean;
  /** The number of the case in a run, which settles its size and its special name. It is random if left out. */
  readonly index?: number;
}

interface QuestionArbitraries {
  questions(options: GeneratorOptions): fc.Arbitrary<Question>;
  sequences(options: GeneratorOptions): fc.Arbitrary<Question[]>;
  withSpecialName(turn: number): fc.Arbitrary<Question>;
}

const SHARES = {
  sequences: 0.04,
  large: 0.07,
  carrying: 0.3,
  awkward: 0.75,
  recursivePayloads: 0.25,
  roles: 0.5,
  sharedStates: 0.25,
};
/** One case in this many has a special name. */
const SPECIAL_NAME_PERIOD = 8;
const SIZES = { least: 4, most: 16, leastScale: 300, mostScale: 1300 };

/** A number from 0 to 1 for each index, such that any run of indices covers the range evenly. */
export const evenlySpread = (index: number): number => (index * 0.618033988749895) % 1;

const chance = (probability: number): fc.Arbitrary<boolean> =>
  arbitraryOf((random) => random.chance(probability));

const alone = (question: Question): TestCase => ({ questions: [question], isSequence: false });

export function mixOfCases(
  index: number,
  takes: TestCaseOptions,
  from: QuestionArbitraries,
): fc.Arbitrary<TestCase> {
  // Half of all cases are of the largest size.
  const sizeBetween = (least: number, most: number): number =>
    Math.round(least + (most - least) * Math.min(1, 2 * evenlySpread(index)));
  const single = (options: GeneratorOptions): fc.Arbitrary<TestCase> =>
    chance(SHARES.large)
      .chain((isLarge) =>
        from.questions(
          isLarge ? { ...options, scale: sizeBetween(SIZES.leastScale, SIZES.mostScale) } : options,
        ),
      )
      .map(alone);

  // One that is not taken draws nothing, so that it leaves the cases of a seed as they are.
  const ifTaken = (option: 'recursivePayloads' | 'roles' | 'sharedStates'): fc.Arbitrary<boolean> =>
    takes[option] ? chance(SHARES[option]) : fc.constant(false);
  const traits = fc.tuple(
    chance(SHARES.carrying),
    chance(SHARES.awkward),
    ifTaken('recursivePayloads'),
    ifTaken('roles'),
    ifTaken('sharedStates'),
  );

  return traits.chain(([carries, awkward, recursivePayloads, roles, sharedStates]) => {
    if (index % SPECIAL_NAME_PERIOD === 0)
      return from.withSpecialName(index / SPECIAL_NAME_PERIOD).map(alone);
    const options = {
      size: sizeBetween(SIZES.least, SIZES.most),
      awkward,
      sorts: carries && takes.sorts,
      payloads: carries && takes.payloads,
      recursivePayloads,
      roles,
      sharedStates,
    };
    return chance(SHARES.sequences).chain((isSequence) =>
      isSequence && takes.sequences
        ? from.sequences(options).map((questions) => ({ questions, isSequence }))
        : single(options),
    );
  });
}
