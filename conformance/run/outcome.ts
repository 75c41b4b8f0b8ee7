/** Passed, failed or inconclusive: a function of the counted answers. No finding, cause or guess has a say in it. */
import { isUndecidable } from '../../relations/table';
import { sum } from '../../spec/lists';
import type {
  CheckerResult,
  Outcome,
  Part,
  RelationCounts,
  RelationResult,
  Shortfall,
  StaleEntry,
  TestReport,
} from '../results';
import { OUTCOMES } from '../results';
import { casesIn, featureTotals, smallest, STOPS } from './counts';
import { notAskedFor, partName } from './untried';

/** A run that time cuts short must have got this far, for each part to be sampled. */
const FEWEST_TIMED_CASES = 100;

const percentUndecided = ({ cases, undecided }: Part): number => (100 * undecided) / Math.max(1, cases);

const partText = (part: Part): string =>
  `${partName(part)}: ${part.undecided} of ${part.cases} undecided (${Math.ceil(percentUndecided(part))}%)`;

/** A filter or a shard chose no case of the relation. */
const hadNoCases = ({ supported, stopped, tally, skipped, leftOut }: RelationCounts): boolean =>
  supported && !stopped && casesIn(tally) + skipped + leftOut === 0;

function undecidedParts({ relation, parts, declared }: RelationCounts): Shortfall | undefined {
  const short = parts.filter((part) => percentUndecided(part) > declared.allowUndecided);
  const example = smallest(
    relation,
    short.map((part) => part.smallestUndecided),
  );
  if (!example) return undefined;
  const least = Math.min(...parts.map((part) => part.smallestUndecided?.messages ?? Infinity));
  const isOfRecursion = parts.every(({ recursive, undecided }) => recursive || undecided === 0);
  const limits = [
    ...(isOfRecursion ? ['--without recursion'] : []),
    ...(isUndecidable(relation) && short.every(({ expected }) => !expected) && !declared.soundOnly
      ? ['--sound-only']
      : []),
    // There the limit is the number of pending receives, which the size of a pair does not bound.
    ...(least > 2 && !isUndecidable(relation) ? [`--max-size ${least - 1}`] : []),
  ];
  const share = `--allow-undecided ${Math.ceil(Math.max(...short.map(percentUndecided)))}`;
  return {
    reasons: short.map(partText),
    example,
    advice:
      `A pass allows ${declared.allowUndecided}% in each part. ` +
      (limits.length > 0
        ? `If this is a limit of the checker, declare it with ${limits.join(' or ')}; or accept the share with ${share}.`
        : `If this is by design, accept the share with ${share}.`),
  };
}

function shortfallOf(counts: RelationCounts): Shortfall | undefined {
  const { relation, supported, stopped, tally } = counts;
  const because = (reason: string, advice: string): Shortfall => ({ reasons: [reason], advice });
  if (!supported)
    return because(`it refuses every question about ${relation}`, 'Leave it out of --relation.');
  if (stopped === STOPS.tooCostly)
    return because(
      'the run stopped before its last case',
      'Fix the fault, or give the run --time, or a shorter --timeout.',
    );
  if (stopped === STOPS.unanswered)
    return because(
      'time ran out while a case had waited for a quarter of it',
      'Give the run more --time than --timeout.',
    );
  if (stopped === STOPS.ownCasesLeft)
    return because('time ran out before all your own cases had been asked', 'Give the run more --time.');
  if (stopped && stopped !== STOPS.outOfTime) return because('the run stopped before its last case', '');
  if (stopped && casesIn(tally) < FEWEST_TIMED_CASES)
    return because(
      `time ran out before ${FEWEST_TIMED_CASES} cases had been asked`,
      'Give the run more --time.',
    );
  if (hadNoCases(counts))
    return because(
      'no case was asked',
      'Give it more --runs, fewer shards, or a filter that matches a case that it takes.',
    );
  return (
    undecidedParts(counts) ??
    (tally.passed + tally.failed === 0
      ? because('no case was decided', 'Choose cases that the checker takes.')
      : undefined)
  );
}

function relationResult(counts: RelationCounts, isStale: boolean): RelationResult {
  const shortfall = shortfallOf(counts);
  const outcome = counts.newFailures > 0 || isStale ? 'failed' : shortfall ? 'inconclusive' : 'passed';
  return { ...counts, outcome, shortfall };
}

/** With nothing to go by, nothing has passed. */
const worst = (results: readonly { outcome: Outcome }[]): Outcome =>
  OUTCOMES.findLast((outcome) => results.some((result) => result.outcome === outcome)) ?? 'inconclusive';

function checkerResult(
  name: string,
  all: readonly RelationCounts[],
  stale: readonly StaleEntry[],
): CheckerResult {
  const relations = all.map((counts) =>
    relationResult(
      counts,
      stale.some(({ checker, relation }) => checker === name && relation === counts.relation),
    ),
  );
  const unsupported = Object.entries(featureTotals(all))
    .filter(([, { refused, passed, failed, errors }]) => refused > 0 && passed + failed + errors === 0)
    .map(([feature]) => feature);
  // A filter may be about one relation alone, and the others then have no say.
  const counted = relations.filter((result) => result.outcome === 'failed' || !hadNoCases(result));
  return { name, outcome: worst(counted), relations, unsupported, notAskedFor: notAskedFor(all) };
}

/** The report, with every outcome worked out from the counts of each checker. */
export function reportOf(
  counted: readonly (readonly [checker: string, counts: readonly RelationCounts[]])[],
  rest: Omit<TestReport, 'version' | 'outcome' | 'cases' | 'checkers'>,
): TestReport {
  const checkers = counted.map(([name, all]) => checkerResult(name, all, rest.stale));
  const cases = sum(
    counted.flatMap(([, all]) => all),
    ({ tally }) => casesIn(tally),
  );
  const outcome = worst(
    rest.interrupted || rest.error ? [...checkers, { outcome: 'inconclusive' }] : checkers,
  );
  return { version: 1, outcome, cases, ...rest, checkers };
}
