/** Tests one claim: every small case in order of size, then random ones with shrinking. */
import type { Implementation } from '../../checkers/checker';
import { findCounterexample } from '../../generators/fast-check';
import { numericSeed, randomSeed } from '../../generators/seeds';
import { pathToClash } from '../../relations/operations/verdicts';
import { InputError } from '../../spec/errors';
import type { Pair, Question } from '../../spec/question';
import type { Claim, CaseOutcome } from './claim';
import { ClaimCounts } from './counts';
import { bundledImplementations, CrossCheckedJudges, Disagreement } from './judges';
import type { ClaimResult } from './results';

/** How far the search for a counterexample goes. */
export interface ClaimOptions {
  /** Any text. The same seed gives the same cases; it is random if left out. */
  readonly seed?: string;
  /** Random cases. By default, enough to make 10,000 with the listed ones, and at least 3,000. */
  readonly runs?: number;
  /** List every case up to this many nodes. By default, up to the largest size that fits the effort. */
  readonly size?: number;
  /** What to hold against the oracles, in place of the bundled checkers. */
  readonly implementations?: readonly Implementation[];
}

const DEFAULT_CASES = 10_000;
const LEAST_RANDOM = 3_000;
/** A search for an expected counterexample ends when it has one, so it may be given far more room. */
const REFUTATION_BUDGET = 3_000_000;
const LARGEST_SIZE = 40;

class Search<Case extends object> {
  readonly tally = new ClaimCounts();
  disagreement?: Disagreement;
  private hasFailed = false;

  constructor(
    private readonly claim: Claim<Case>,
    readonly judges: CrossCheckedJudges,
  ) {}

  holdsOf = async (values: Case): Promise<boolean> => {
    let outcome: CaseOutcome = { holds: false };
    try {
      const result = await this.judges.evaluate(() => this.claim.property(values, this.judges));
      outcome = typeof result === 'boolean' ? { holds: result } : result;
      if (typeof outcome?.holds !== 'boolean')
        throw new InputError(`${this.claim.id}: the property must return true, false, iff(…) or implies(…)`);
    } catch (thrown) {
      if (!(thrown instanceof Disagreement)) throw thrown;
      this.disagreement = thrown;
    }
    // What shrinking tries is not counted.
    if (!this.hasFailed) this.tally.add(outcome);
    this.hasFailed ||= !outcome.holds;
    return outcome.holds;
  };

  /** Goes through the cases by size. Past `usual` of them, only the oracle is asked. */
  async list(largest: number, usual: number, budget: number): Promise<{ size: number; found?: Case }> {
    const { over } = this.claim;
    let size = 0;
    for (let next = 0; next <= largest && this.tally.cases + over.count(next) <= budget; next++) {
      for (const values of over.ofSize(next)) {
        size = next;
        this.judges.asksOracleOnly = this.tally.cases > usual;
        if (!(await this.holdsOf(values))) return { size, found: values };
      }
    }
    return { size };
  }
}

function clashIn(counterexample: Partial<Pair>, answeredNo: readonly Question[]): ClaimResult['clash'] {
  const question = answeredNo.find(
    ({ left, right }) => left === counterexample.left && right === counterexample.right,
  );
  const path = question && pathToClash(question);
  return question && path && { question, path };
}

/** Tests a claim, and says whether it came out as expected. */
export async function runClaim<Case extends object>(
  claim: Claim<Case>,
  options: ClaimOptions = {},
): Promise<ClaimResult> {
  const { id, place, statement, note, expected = 'holds', effort = 1, over } = claim;
  const { seed = randomSeed(), runs, size: wantedSize } = options;
  const search = new Search(
    claim,
    new CrossCheckedJudges(options.implementations ?? bundledImplementations()),
  );
  const { tally, judges } = search;

  const share =
    effort * (runs === undefined ? 1.5 * DEFAULT_CASES : Math.min(Math.max(3 * runs, 300), 2_000_000));
  const usual = wantedSize === undefined ? share : Infinity;
  const budget = expected === 'refuted' ? Math.max(usual, REFUTATION_BUDGET) : usual;
  const { size, found } = await search.list(wantedSize ?? LARGEST_SIZE, usual, budget);
  const exhaustive = { size, cases: tally.cases };
  judges.asksOracleOnly = false;

  const random = Math.ceil(
    runs === undefined
      ? Math.max(effort * LEAST_RANDOM, effort * DEFAULT_CASES - tally.cases)
      : effort * runs,
  );
  const counterexample =
    found ??
    (over.arbitrary &&
      (await findCounterexample(over.arbitrary, search.holdsOf, numericSeed(seed, id), random)));
  // Once more, with every implementation, so that what is reported is about this very case.
  search.disagreement = undefined;
  if (counterexample) await search.holdsOf(counterexample);

  const disagreement = search.disagreement as Disagreement | undefined;
  const status = counterexample ? 'refuted' : 'holds';
  const surprise = counterexample ? 'it was expected to hold' : 'no counterexample was found';
  const problem =
    disagreement?.message ?? (status !== expected ? surprise : counterexample ? undefined : tally.vacuity());
  const { cases, premiseHeld, verdicts } = tally;
  return {
    id,
    place,
    statement,
    note,
    expected,
    status,
    ok: problem === undefined,
    problem,
    cases,
    exhaustive,
    random: cases - exhaustive.cases,
    premiseHeld,
    verdicts,
    implementations: [...judges.implementationsAsked],
    counterexample,
    smallest: found && true,
    clash: counterexample && clashIn(counterexample, judges.answeredNo),
    disagreement: disagreement && {
      implementation: disagreement.implementation,
      question: disagreement.question,
      expected: disagreement.expected,
    },
  };
}
