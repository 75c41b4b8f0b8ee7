/** How the random cases of a run are shared among kinds, sizes, names and payloads. */
import type * as fc from 'fast-check';
import { times } from '../spec/lists';
import type { Pair, Question, Variance } from '../spec/question';
import type { SessionType } from '../spec/terms';
import { drawWithConfusableNames } from './families/confusable-names';
import { arbitraryOf } from './random/fast-check';
import { COUNTING_LENGTH, drawWithNewName } from './families/long-lived';
import type { GeneratorOptions } from './options';
import type { RandomSource } from './random/random-source';
import { SEQUENCE_LENGTH } from './families/sequences';
import { drawWorstCase } from './families/worst-cases';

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
  /** The number of the case in a run, which settles its kind and its size. It is random if left out. */
  readonly index?: number;
}

/** The arbitraries of one relation. A `turn` counts the cases of one kind. */
export interface QuestionArbitraries {
  questions(options: GeneratorOptions): fc.Arbitrary<Question>;
  lookAlikes(options: GeneratorOptions, turn: number): fc.Arbitrary<Question>;
  withConfusableRoles(options: GeneratorOptions, turn: number): fc.Arbitrary<Question>;
  carrying(options: GeneratorOptions): fc.Arbitrary<Question>;
  withCrowdedScopes(options: GeneratorOptions): fc.Arbitrary<Question>;
  withSpecialName(turn: number): fc.Arbitrary<Question>;
  /** From a pair of session types. If that makes no question for the relation, one is drawn with the options. */
  translated(
    draw: (random: RandomSource) => Pair<SessionType>,
    options: GeneratorOptions,
  ): fc.Arbitrary<Question>;
  sequences(options: GeneratorOptions): fc.Arbitrary<Question[]>;
  counting(): fc.Arbitrary<Question[]>;
}

/** The cases of each kind in a hundred. Where each question starts a process, a large one costs no more than a small one. */
const KINDS = {
  ordinary: { served: 31, executed: 19 },
  askedFor: { served: 12, executed: 14 },
  lookAlike: { served: 15, executed: 15 },
  crowdedScopes: { served: 5, executed: 5 },
  specialName: { served: 11, executed: 16 },
  confusableNames: { served: 11, executed: 11 },
  large: { served: 6, executed: 12 },
  worstCase: { served: 3, executed: 8 },
  newName: { served: 3, executed: 0 },
  sequence: { served: 3, executed: 0 },
};
type Kind = keyof typeof KINDS;

/** The sequence that counts questions is long, and comes once in so many, at this place. */
const COUNTING = { period: 20_000, index: 2000 };

const SHARES = { carrying: 0.3, awkward: 0.75, recursivePayloads: 0.25, roles: 0.5, sharedStates: 0.25 };
const OPTIONAL_TRAITS = ['sorts', 'payloads', 'recursivePayloads', 'roles', 'sharedStates'] as const;
const SIZES = { least: 4, most: 16 };
/** How large the large cases may be, in turn. Most faults of size show from a few dozen on, where a case costs little. */
const SCALES = [300, 80, 80, 1300, 80, 300, 80, 80];

/** A number from 0 to 1 for each index, such that any run of indices covers the range evenly. */
export const evenlySpread = (index: number): number => (index * 0.618033988749895) % 1;

/** The kinds in an order that spreads each evenly, with how many of that kind come before. */
const rotationOf = (transport: 'served' | 'executed'): { kind: Kind; before: number; count: number }[] =>
  Object.entries(KINDS)
    .flatMap(([kind, { [transport]: count }]) =>
      times(count, (before) => ({ kind: kind as Kind, before, count })),
    )
    .sort((one, other) => (one.before + 0.5) / one.count - (other.before + 0.5) / other.count);

const ROTATIONS = { served: rotationOf('served'), executed: rotationOf('executed') };

/** Kinds take turns and are not drawn, so that no seed is short of one. */
function kindAt(index: number, { sequences }: TestCaseOptions): { kind: Kind | 'counting'; turn: number } {
  if (sequences && index % COUNTING.period === COUNTING.index) return { kind: 'counting', turn: 0 };
  const rotation = sequences ? ROTATIONS.served : ROTATIONS.executed;
  const { kind, before, count } = rotation[index % rotation.length];
  return { kind, turn: Math.floor(index / rotation.length) * count + before };
}

/** How many questions the case has. It is known without drawing the case. */
export function lengthOfCase(index: number, takes: TestCaseOptions): number {
  const { kind } = kindAt(index, takes);
  return kind === 'counting' ? COUNTING_LENGTH : kind === 'sequence' ? SEQUENCE_LENGTH : 1;
}

const drawTraits = (random: RandomSource, takes: TestCaseOptions): Omit<GeneratorOptions, 'size'> => {
  // One that is not taken draws nothing, so that it leaves the cases of a seed as they are.
  const ifTaken = (option: 'recursivePayloads' | 'roles' | 'sharedStates'): boolean =>
    Boolean(takes[option]) && random.chance(SHARES[option]);
  const carries = random.chance(SHARES.carrying);
  return {
    awkward: random.chance(SHARES.awkward),
    sorts: carries && takes.sorts,
    payloads: carries && takes.payloads,
    recursivePayloads: ifTaken('recursivePayloads'),
    roles: ifTaken('roles'),
    sharedStates: ifTaken('sharedStates'),
  };
};

const alone = (arbitrary: fc.Arbitrary<Question>): fc.Arbitrary<TestCase> =>
  arbitrary.map((question) => ({ questions: [question], isSequence: false }));
const inOrder = (arbitrary: fc.Arbitrary<Question[]>): fc.Arbitrary<TestCase> =>
  arbitrary.map((questions) => ({ questions, isSequence: true }));

/** A small question about one of the things that the checker asked for, in turn. If there is none, an ordinary one. */
function askedFor(
  turn: number,
  takes: TestCaseOptions,
  options: GeneratorOptions,
  from: QuestionArbitraries,
): fc.Arbitrary<Question> {
  const taken = OPTIONAL_TRAITS.filter((trait) => takes[trait]);
  if (taken.length === 0) return from.questions(options);
  const [trait, round] = [taken[turn % taken.length], Math.floor(turn / taken.length)];
  const small = { size: SIZES.least + 1, awkward: options.awkward, [trait]: true };
  if (trait === 'payloads') return from.carrying(small);
  if (trait !== 'roles' || round % 4 === 3) return from.questions(small);
  return round % 4 === 1 ? from.withConfusableRoles(small, round >> 2) : from.lookAlikes(small, round >> 1);
}

export function mixOfCases(
  index: number,
  takes: TestCaseOptions,
  from: QuestionArbitraries,
): fc.Arbitrary<TestCase> {
  const { kind, turn } = kindAt(index, takes);
  // Half of the cases of a kind are of the largest size.
  const size = Math.round(SIZES.least + (SIZES.most - SIZES.least) * Math.min(1, 2 * evenlySpread(turn)));
  const scale = SCALES[turn % SCALES.length];
  const withTraits = (cases: (options: GeneratorOptions) => fc.Arbitrary<TestCase>): fc.Arbitrary<TestCase> =>
    arbitraryOf((random) => ({ size, ...drawTraits(random, takes) })).chain(cases);
  switch (kind) {
    case 'ordinary':
      return withTraits((options) => alone(from.questions(options)));
    case 'askedFor':
      return withTraits((options) => alone(askedFor(turn, takes, options, from)));
    case 'large':
      return withTraits((options) => alone(from.questions({ ...options, scale })));
    case 'lookAlike':
      return withTraits((options) => alone(from.lookAlikes(options, turn)));
    case 'crowdedScopes':
      return alone(from.withCrowdedScopes({ size }));
    case 'newName':
      return alone(from.translated(drawWithNewName, { size }));
    case 'specialName':
      return alone(from.withSpecialName(turn));
    case 'confusableNames':
      return alone(
        from.translated((random) => drawWithConfusableNames(random, turn), { size, awkward: true }),
      );
    case 'worstCase':
      return alone(from.translated((random) => drawWorstCase(random, turn), { size, scale }));
    case 'sequence':
      return withTraits((options) => inOrder(from.sequences(options)));
    case 'counting':
      return inOrder(from.counting());
  }
}
