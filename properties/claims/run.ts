/** Tests one claim: every small case in order of size, then random ones with shrinking, then its witnesses. */
import type { Implementation } from '../../checkers/checker';
import { findCounterexample } from '../../generators/random/fast-check';
import { numericSeed, randomSeed } from '../../generators/random/seeds';
import { pathToClash } from '../../relations/operations/verdicts';
import { InputError } from '../../spec/errors';
import type { Pair, Question } from '../../spec/question';
import type { Claim, CaseOutcome } from './claim';
import { sidesOf } from './claim';
import { ClaimCounts } from './counts';
import { bundledImplementations, CrossCheckedJudges } from './judges';
import { proofOf } from './proofs';
import type { ClaimResult, Disagreement, WitnessResult } from './results';
import { isUnknownSmallest, variablesOf, witnessResult } from './witnesses';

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

/** The larger listed cases take at most this share of the usual number, and no more than the random ones asked for. */
const LARGER_SHARE = 0.2;

/** In a box, since a case may be any value. */
type Found<Case> = { readonly values: Case } | undefined;

class Search<Case> {
  readonly tally = new ClaimCounts();
  private randomTally?: ClaimCounts;
  private hasFailed = false;

  constructor(
    private readonly claim: Claim<Case>,
    readonly judges: CrossCheckedJudges,
  ) {}

  async outcomeOf(values: Case): Promise<CaseOutcome> {
    const result = await this.judges.evaluate(() => this.claim.property(values, this.judges));
    const outcome = typeof result === 'boolean' ? { holds: result } : result;
    if (typeof outcome?.holds !== 'boolean')
      throw new InputError(`${this.claim.id}: the property must return true, false, iff(…) or implies(…)`);
    return outcome;
  }

  private holdsOf = async (values: Case): Promise<boolean> => {
    const outcome = await this.outcomeOf(values);
    // What shrinking tries is not counted.
    if (!this.hasFailed) for (const counts of [this.tally, this.randomTally]) counts?.add(outcome);
    this.hasFailed ||= !outcome.holds;
    return outcome.holds;
  };

  /** Goes through the cases by size. Past `usual` of them, only the oracle is asked. */
  async list(largest: number, usual: number, budget: number): Promise<{ size: number; found: Found<Case> }> {
    const { over } = this.claim;
    let size = 0;
    for (let next = 0; next <= largest && this.tally.cases + over.count(next) <= budget; next++) {
      for (const values of over.ofSize(next)) {
        size = next;
        this.judges.asksOracleOnly = this.tally.cases > usual;
        if (!(await this.holdsOf(values))) return { size, found: { values } };
      }
    }
    return { size, found: undefined };
  }

  /** Goes through the domain's larger cases, or through `most` of them at even distances. */
  async listLarger(most: number): Promise<Found<Case>> {
    const cases = this.claim.over.larger?.() ?? [];
    for (let at = 0; at < cases.length; at += Math.max(1, cases.length / most)) {
      const values = cases[Math.floor(at)];
      if (!(await this.holdsOf(values))) return { values };
    }
    return undefined;
  }

  async draw(seed: string, runs: number): Promise<Found<Case>> {
    const { id, over } = this.claim;
    this.randomTally = new ClaimCounts();
    const boxed = over.arbitrary?.map((values) => ({ values }));
    return (
      boxed && findCounterexample(boxed, ({ values }) => this.holdsOf(values), numericSeed(seed, id), runs)
    );
  }

  /** Random cases that put the claim to the test are enough, however long the listing before them. */
  vacuity(): string | undefined {
    return this.randomTally?.vacuity() && this.tally.vacuity();
  }

  /** A witness is a case like any other, so it may be the counterexample. */
  async tryWitnesses(): Promise<{ results: WitnessResult[]; found: Found<Case> }> {
    const results: WitnessResult[] = [];
    let found: Found<Case>;
    for (const witness of this.claim.witnesses ?? []) {
      const outcome = await this.outcomeOf(witness.values);
      results.push(witnessResult(witness, sidesOf(outcome)));
      if (!this.hasFailed) this.tally.add(outcome);
      if (!outcome.holds) found ??= { values: witness.values };
    }
    return { results, found };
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
export async function runClaim<Case>(claim: Claim<Case>, options: ClaimOptions = {}): Promise<ClaimResult> {
  const { id, place, statement, note, sideNames, expected = 'holds', effort = 1 } = claim;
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
  const { size, found: smallest } = await search.list(wantedSize ?? LARGEST_SIZE, usual, budget);
  const exhaustive = { size, cases: tally.cases };
  judges.asksOracleOnly = false;
  const listed = smallest ?? (await search.listLarger(Math.min(LARGER_SHARE * share, runs ?? Infinity)));
  const larger = tally.cases - exhaustive.cases;

  const random = Math.ceil(
    runs === undefined
      ? Math.max(effort * LEAST_RANDOM, effort * DEFAULT_CASES - tally.cases)
      : effort * runs,
  );
  const searched = listed ?? (await search.draw(seed, random));
  const drawn = tally.cases - exhaustive.cases - larger;
  const { results: witnesses, found: refutingWitness } = await search.tryWitnesses();
  const found = searched ?? refutingWitness;
  // Once more, with every implementation, so that what is reported is about this very case.
  if (found) await search.outcomeOf(found.values);
  const counterexample = found && variablesOf(found.values);

  const disagreements: Disagreement[] = [];
  for (const crossCheck of judges.crossChecks) {
    const disagreement = await crossCheck.disagreement();
    if (disagreement) disagreements.push(disagreement);
  }
  const answers = judges.crossChecks.map(({ counts }) => counts).filter(({ asked }) => asked > 0);
  const status = found ? 'refuted' : 'holds';
  function findProblem(): string | undefined {
    if (status !== expected) return found ? 'it was expected to hold' : 'no counterexample was found';
    if (witnesses.some(({ ok }) => !ok)) return 'a witness does not get its known verdicts';
    if (smallest && isUnknownSmallest(claim.witnesses ?? [], smallest.values))
      return 'the smallest counterexample is not the known one';
    return found ? undefined : search.vacuity();
  }
  const failures = [
    findProblem(),
    ...disagreements.map(({ implementation }) => `${implementation} disagrees with the oracle`),
  ].filter((text) => text !== undefined);
  const shortfalls = judges.crossChecks.flatMap((crossCheck) => crossCheck.shortfall() ?? []);
  const problem = [...failures, ...shortfalls].join('\n') || undefined;
  const { cases, premiseHeld, verdicts } = tally;
  return {
    id,
    place,
    statement,
    note,
    expected,
    status,
    proof: proofOf(claim),
    ok: problem === undefined,
    outcome: failures.length > 0 ? 'failed' : problem ? 'inconclusive' : 'passed',
    problem,
    cases,
    exhaustive,
    larger,
    random: drawn,
    premiseHeld,
    verdicts,
    implementations: answers.filter(({ decided }) => decided > 0).map(({ implementation }) => implementation),
    answers,
    counterexample,
    smallest: smallest && true,
    isWitness: !searched && refutingWitness ? true : undefined,
    sideNames,
    witnesses: claim.witnesses && witnesses,
    clash: counterexample && clashIn(counterexample, judges.answeredNo),
    disagreement: disagreements[0],
    disagreements: disagreements.length > 0 ? disagreements : undefined,
  };
}
