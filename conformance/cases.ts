/** The cases of a run, cheap and telling ones first. They depend on the seed and the options, and on no answer. */
import type { CorpusCase } from '../corpus/load';
import { loadCorpus } from '../corpus/load';
import { seededDice } from '../properties/dice';
import type { Feature } from '../properties/features';
import { featuresOf } from '../properties/features';
import type { Plan } from '../properties/generators/plan';
import { drawEpisode, drawQuestion } from '../properties/generators/questions';
import { drawWithWord } from '../properties/generators/words';
import { spread } from '../properties/shrink/pass';
import { smallQuestions } from '../properties/small-questions';
import { truthOf } from '../properties/truth';
import type { Question, Relation, Variance } from '../spec/question';
import { questionOf } from '../spec/question';
import { OPT_IN_FEATURES } from './config';
import type { Shard } from './results';

/** Questions that go to one process, in order. */
export interface Case {
  readonly id: string;
  readonly tags: readonly string[];
  readonly questions: readonly Question[];
}

export interface Selection {
  readonly seed: string;
  /** Questions for each relation. */
  readonly runs?: number;
  /** The user's corpus files and folders. All of their cases are asked, whatever `runs` is. */
  readonly corpus?: readonly string[];
  readonly bundledCorpus?: boolean;
  /** Keep the cases whose id matches one of these, in which `*` stands for any text. */
  readonly ids?: readonly string[];
  /** Keep the cases that have one of these tags or features. */
  readonly tags?: readonly string[];
  readonly shard?: Shard;
}

/** What the cases depend on in a checker. */
export interface Audience {
  readonly without: readonly Feature[];
  readonly variance?: Variance;
  readonly keepsState: boolean;
}

export const DEFAULT_RUNS = { served: 8000, executed: 2500 };
const SHARES = { corpus: 1 / 3, small: 1 / 6, episodes: 0.04, large: 0.07, carrying: 0.3, awkward: 0.75 };
/** One random case in this many is given to the words that take turns. */
const WORD_PERIOD = 8;
const SIZES = { first: 4, last: 16, firstLarge: 300, lastLarge: 1300 };

let bundled: CorpusCase[] | undefined;

/** A user's case is held against the oracles first, so that a slip in it accuses nobody. */
export function ownCorpus(paths: readonly string[] = []): CorpusCase[] {
  const cases = loadCorpus(paths);
  for (const { questions, expected, id, error } of cases) {
    if (truthOf(questions[questions.length - 1]) !== expected)
      throw error(`the case "${id}" expects ${expected}, but the right verdict is ${!expected}`);
  }
  return cases;
}

function randomCase(
  seed: string,
  relation: Relation,
  audience: Audience,
  index: number,
  progress: number,
): Case {
  const dice = seededDice(`${seed}\n${relation}\n${index}`);
  const between = (first: number, last: number): number =>
    Math.round(first + (last - first) * Math.min(1, progress));
  const carries = dice.chance(SHARES.carrying);
  const plan: Plan = {
    size: between(SIZES.first, SIZES.last),
    awkward: dice.chance(SHARES.awkward),
    sorts: carries && !audience.without.includes('sorts'),
    payloads: carries && !audience.without.includes('payloads'),
  };
  const id = `random/${index}`;
  if (index % WORD_PERIOD === 0) {
    const question = questionOf(
      relation,
      drawWithWord(dice, relation, index / WORD_PERIOD),
      audience.variance,
    );
    return { id, tags: ['random'], questions: [question] };
  }
  if (dice.chance(SHARES.episodes) && audience.keepsState)
    return {
      id,
      tags: ['random', 'history'],
      questions: drawEpisode(dice, plan, relation, audience.variance),
    };
  const scale = dice.chance(SHARES.large) ? between(SIZES.firstLarge, SIZES.lastLarge) : undefined;
  return {
    id,
    tags: ['random'],
    questions: [drawQuestion(dice, { ...plan, scale }, relation, audience.variance)],
  };
}

function* allCases(
  selection: Selection,
  relation: Relation,
  audience: Audience,
  runs: number,
): Generator<Case> {
  const { variance } = audience;
  const withheld = OPT_IN_FEATURES.filter((feature) => audience.without.includes(feature));
  const needsOptIn = (question: Question): boolean =>
    withheld.some((feature) => featuresOf(question).includes(feature));
  const fromCorpus = (cases: readonly CorpusCase[]): Case[] =>
    cases
      .filter(({ questions }) => questions[0].relation === relation && !questions.some(needsOptIn))
      .map(({ id, tags, questions }) => ({
        id,
        tags: ['corpus', ...tags],
        questions: questions
          .slice(audience.keepsState ? 0 : -1)
          .map((own) => questionOf(relation, own, variance)),
      }));
  const isFiltered = selection.ids?.length || selection.tags?.length;
  const shipped = selection.bundledCorpus === false ? [] : fromCorpus((bundled ??= loadCorpus()));
  const small = smallQuestions(relation, Math.min(runs * SHARES.small, 40_000), variance);
  const listed = [
    ...fromCorpus(ownCorpus(selection.corpus)),
    ...(isFiltered ? shipped : spread(shipped, Math.floor(runs * SHARES.corpus))),
    ...small.map((question, index) => ({ id: `small/${index}`, tags: ['small'], questions: [question] })),
  ];
  yield* listed;
  let left = runs - listed.reduce((sum, { questions }) => sum + questions.length, 0);
  for (let index = 0, total = left; left > 0; index++) {
    const drawn = randomCase(selection.seed, relation, audience, index, (2 * index) / total);
    yield { ...drawn, questions: drawn.questions.slice(0, left) };
    left -= drawn.questions.length;
  }
}

const globOf = (pattern: string): RegExp =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);

/** The filters that match are added to `matched`, so that the caller can complain of the others. */
export function* casesFor(
  selection: Selection,
  relation: Relation,
  audience: Audience,
  matched = new Set<string>(),
): Generator<Case> {
  const { ids = [], tags = [], shard = { index: 1, count: 1 } } = selection;
  const globs = ids.map(globOf);
  const runs = selection.runs ?? (audience.keepsState ? DEFAULT_RUNS.served : DEFAULT_RUNS.executed);
  let ordinal = 0;
  for (const own of allCases(selection, relation, audience, runs)) {
    const byId = ids.filter((_, index) => globs[index].test(own.id));
    if (ids.length > 0 && byId.length === 0) continue;
    const labels: string[] = tags.length > 0 ? [...own.tags, ...own.questions.flatMap(featuresOf)] : [];
    const byTag = tags.filter((tag) => labels.includes(tag));
    if (tags.length > 0 && byTag.length === 0) continue;
    for (const filter of [...byId, ...byTag]) matched.add(filter);
    if (ordinal++ % shard.count === shard.index - 1) yield own;
  }
}
