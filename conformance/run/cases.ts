/**
 * The cases of a run, mixed so that any stretch of them is a fair sample. They depend on the seed and the options,
 * and on no answer. A run with fewer cases has none that a longer one lacks.
 */
import type { CorpusCase } from '../../corpus/load';
import { loadCorpus } from '../../corpus/load';
import { textFeaturesOf } from '../../generators/features';
import { smallPairs } from '../../generators/listed/small-pairs';
import { valueFromSeed } from '../../generators/random/fast-check';
import { evenlySpread } from '../../generators/schedule';
import type { TestCaseOptions } from '../../relations/operations/arbitraries';
import { questionsOfCase, scheduleFor } from '../../relations/operations/arbitraries';
import { featuresOf } from '../../relations/operations/features';
import { definitionOf, questionOf } from '../../relations/table';
import { sum } from '../../spec/lists';
import type { Question, Relation, Variance } from '../../spec/question';
import { isSystem } from '../../spec/terms';
import type { Omission } from '../config';
import { OPT_IN_FEATURES } from '../config';
import type { Shard } from '../results';

/** Questions that go to one process, in order. */
export interface Case {
  readonly id: string;
  /** A family of the table; or `corpus` or `small`, for a case that is listed and not drawn. */
  readonly family: string;
  readonly variant?: string;
  readonly tags: readonly string[];
  readonly questions: readonly Question[];
}

/** A case whose questions are drawn when they are wanted. They are the same each time. */
export interface PlannedCase extends Omit<Case, 'questions'> {
  readonly length: number;
  /** Its number, if it is a random case. */
  readonly index?: number;
  /** It is one of the user's own. */
  readonly isOwn?: boolean;
  draw(): readonly Question[];
}

export interface Selection {
  readonly seed: string;
  /** Questions for each relation. */
  readonly runs: number;
  /** Go on past `runs`, without end. */
  readonly isEndless?: boolean;
  /** Those of the user's own cases that the checker can be asked. They come first, and all are asked, whatever `runs` is. */
  readonly corpus?: readonly CorpusCase[];
  readonly bundledCorpus?: boolean;
  /** Keep the cases whose id matches one of these, in which `*` stands for any text. */
  readonly ids?: readonly string[];
  /** Keep the cases that have one of these tags or features. */
  readonly tags?: readonly string[];
  readonly shard?: Shard;
}

/** What the cases depend on in a checker. */
export interface CaseConstraints {
  readonly without: readonly Omission[];
  readonly sortNames?: readonly string[];
  readonly variance?: Variance;
  readonly transport: { readonly keepsState: boolean };
  readonly dialect?: { readonly takesEquations: boolean };
}

/** The most of a run that the listed cases may take. */
const SHARES = { corpus: 1 / 3, small: 1 / 6 };

/** They are all held at once. */
const MOST_SMALL_PAIRS = 10_000;

const mixed = <T>(items: readonly T[]): T[] =>
  [...items.keys()]
    .sort((one, other) => evenlySpread(one) - evenlySpread(other))
    .map((index) => items[index]);

let bundled: CorpusCase[] | undefined;

const optionsFor = ({
  without,
  sortNames,
  variance,
  transport,
  dialect,
}: CaseConstraints): TestCaseOptions => ({
  sorts: !without.includes('sorts'),
  sortNames,
  payloads: !without.includes('payloads'),
  recursivePayloads: !without.includes('recursive-payloads'),
  roles: !without.includes('roles'),
  sharedStates: dialect?.takesEquations,
  variance,
  sequences: transport.keepsState,
});

/** The random cases of a run, by their number. */
export function randomCases(
  seed: string,
  relation: Relation,
  constraints: CaseConstraints,
): (index: number, mostQuestions?: number) => PlannedCase {
  const caseAt = scheduleFor(relation, optionsFor(constraints));
  return (index, mostQuestions = Infinity) => {
    const scheduled = caseAt(index);
    const { family, variant, length } = scheduled;
    return {
      id: `random/${index}`,
      family,
      variant,
      tags: length > 1 ? ['random', family, 'history'] : ['random', family],
      length: Math.min(length, mostQuestions),
      index,
      draw: () =>
        valueFromSeed(questionsOfCase(scheduled), `${seed}\n${relation}\n${index}`).slice(0, mostQuestions),
    };
  };
}

const listedCase = (
  id: string,
  family: 'corpus' | 'small',
  tags: readonly string[],
  questions: readonly Question[],
): PlannedCase => ({
  id,
  family,
  tags: [family, ...tags],
  length: questions.length,
  draw: () => questions,
});

/** A checker that keeps no state is not asked the questions that come first. */
function fromCorpus(
  { id, tags, questions }: CorpusCase,
  { transport, variance }: CaseConstraints,
): PlannedCase {
  const asked = questions.slice(transport.keepsState ? 0 : -1);
  return listedCase(
    id,
    'corpus',
    tags,
    asked.map((question) => questionOf(question.relation, question, variance)),
  );
}

function* allCases(
  selection: Selection,
  relation: Relation,
  constraints: CaseConstraints,
): Generator<PlannedCase> {
  const { runs, seed, corpus = [] } = selection;
  const { variance } = constraints;
  const withheld = OPT_IN_FEATURES.filter((feature) => constraints.without.includes(feature));
  const needsOptIn = (question: Question): boolean =>
    textFeaturesOf(question).some((feature) => withheld.some((other) => other === feature));
  const suitsSyntax = ({ left, right }: Question): boolean =>
    constraints.dialect?.takesEquations || !(isSystem(left) || isSystem(right));
  const suits = ({ questions }: CorpusCase): boolean =>
    questions[0].relation === relation && suitsSyntax(questions[0]) && !questions.some(needsOptIn);
  const suitable = (selection.bundledCorpus === false ? [] : (bundled ??= loadCorpus())).filter(suits);
  const shipped = mixed(suitable).map((each) => fromCorpus(each, constraints));
  const room = Math.floor(runs * SHARES.corpus);
  const randomCase = randomCases(seed, relation, constraints);
  const small = smallPairs(definitionOf(relation).form, Math.min(runs * SHARES.small, MOST_SMALL_PAIRS));
  const usersCases = corpus.map((each) => ({ ...fromCorpus(each, constraints), isOwn: true }));
  yield* usersCases;

  const listed = [
    shipped.slice(0, room),
    mixed(
      small.map((pair, index) =>
        listedCase(`small/${index}`, 'small', [], [questionOf(relation, pair, variance)]),
      ),
    ),
  ];
  const total = runs - sum([...usersCases, ...listed.flat()], ({ length }) => length);
  const taken = listed.map(() => 0);
  let index = 0;
  for (let drawn = 0; ; index++) {
    // Each list keeps pace with the random cases, and ends with them.
    const share = drawn < total ? drawn / total : 1;
    for (const [at, cases] of listed.entries())
      while (taken[at] < share * cases.length) yield cases[taken[at]++];
    if (drawn >= total) break;
    const next = randomCase(index, total - drawn);
    yield next;
    drawn += next.length;
  }
  // The id of a bundled case is permanent, so it names that case in a run too short to hold it.
  yield* shipped.slice(room).filter(({ id }) => selection.ids?.includes(id));
  while (selection.isEndless) yield randomCase(index++);
}

const globOf = (pattern: string): RegExp =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);

/** The filters that match are added to `matched`, so that the caller can complain of the others. */
function* chosenAmong(
  cases: Iterable<PlannedCase>,
  selection: Pick<Selection, 'ids' | 'tags' | 'shard'>,
  matched = new Set<string>(),
): Generator<PlannedCase> {
  const { ids = [], tags = [], shard = { index: 1, count: 1 } } = selection;
  const globs = ids.map(globOf);
  let ordinal = 0;
  for (const testCase of cases) {
    const byId = ids.filter((_, index) => globs[index].test(testCase.id));
    if (ids.length > 0 && byId.length === 0) continue;
    const labels: string[] =
      tags.length > 0 ? [...testCase.tags, ...testCase.draw().flatMap(featuresOf)] : [];
    const byTag = tags.filter((tag) => labels.includes(tag));
    if (tags.length > 0 && byTag.length === 0) continue;
    for (const filter of [...byId, ...byTag]) matched.add(filter);
    if (ordinal++ % shard.count === shard.index - 1) yield testCase;
  }
}

export const plannedCases = (
  selection: Selection,
  relation: Relation,
  constraints: CaseConstraints,
  matched?: Set<string>,
): Generator<PlannedCase> => chosenAmong(allCases(selection, relation, constraints), selection, matched);

/** Those of the user's cases that the filters and the shard choose. */
export function chosenOwnCases(
  selection: Pick<Selection, 'corpus' | 'ids' | 'tags' | 'shard'>,
  constraints: CaseConstraints,
  matched?: Set<string>,
): CorpusCase[] {
  const { corpus = [] } = selection;
  const cases = corpus.map((each) => fromCorpus(each, constraints));
  const chosen = new Set([...chosenAmong(cases, selection, matched)].map(({ id }) => id));
  return corpus.filter(({ id }) => chosen.has(id));
}

export function* casesFor(
  selection: Selection,
  relation: Relation,
  constraints: CaseConstraints,
): Generator<Case> {
  for (const { id, family, variant, tags, draw } of plannedCases(selection, relation, constraints))
    yield { id, family, variant, tags, questions: draw() };
}
