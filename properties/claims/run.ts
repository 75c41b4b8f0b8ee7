/** Tests one claim: every small case in order of size, then random ones with shrinking. */
import { numericSeed, randomSeed } from '../dice';
import { findCounterexample } from '../fast-check';
import type { Claim, Outcome } from './claim';
import type { Implementation } from './panel';
import { bundledImplementations, Disagreement, Panel } from './panel';
import type { ClaimResult } from './results';

export interface ClaimOptions {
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
/** Below these shares, a claim has hardly been put to the test. */
const VACUITY = { premise: 0.02, verdict: 0.01 };

class Tally {
  cases = 0;
  premiseHeld = 0;
  readonly verdicts = { yes: 0, no: 0 };

  add({ premise = true, verdict }: Outcome): void {
    this.cases++;
    if (premise) this.premiseHeld++;
    if (verdict !== undefined) this.verdicts[verdict ? 'yes' : 'no']++;
  }

  vacuity(): string | undefined {
    const { yes, no } = this.verdicts;
    if (this.premiseHeld <= VACUITY.premise * this.cases)
      return `nearly vacuous: the premise held in ${this.premiseHeld} of ${this.cases} cases`;
    if (Math.min(yes, no) < VACUITY.verdict * (yes + no))
      return `nearly vacuous: the verdicts split ${yes} to ${no}`;
    return undefined;
  }
}

function listingBudget({ expected, effort = 1 }: Claim, runs?: number): number {
  if (expected === 'refuted') return REFUTATION_BUDGET;
  return effort * (runs === undefined ? 1.5 * DEFAULT_CASES : Math.min(Math.max(3 * runs, 300), 2_000_000));
}

/** Tests a claim, and says whether it came out as expected. */
export async function runClaim<Case extends object>(
  claim: Claim<Case>,
  options: ClaimOptions = {},
): Promise<ClaimResult> {
  const { id, place, statement, note, expected = 'holds', effort = 1, over } = claim;
  const panel = new Panel(options.implementations ?? bundledImplementations());
  const tally = new Tally();
  let disagreement: Disagreement | undefined;
  let hasFailed = false;

  async function holdsOf(values: Case): Promise<boolean> {
    let outcome: Outcome = { holds: false };
    try {
      const result = await panel.settle(() => claim.property(values, panel));
      outcome = typeof result === 'boolean' ? { holds: result } : result;
    } catch (thrown) {
      if (!(thrown instanceof Disagreement)) throw thrown;
      disagreement = thrown;
    }
    if (!hasFailed) tally.add(outcome);
    hasFailed ||= !outcome.holds;
    return outcome.holds;
  }

  let counterexample: Case | undefined;
  let size = 0;
  const budget = options.size === undefined ? listingBudget(claim, options.runs) : Infinity;
  for (
    let next = 0;
    next <= (options.size ?? LARGEST_SIZE) && !counterexample && tally.cases + over.count(next) <= budget;
    next++
  ) {
    for (const values of over.ofSize(next)) {
      size = next;
      if (await holdsOf(values)) continue;
      counterexample = values;
      break;
    }
  }
  const exhaustive = { size, cases: tally.cases };
  const smallest = counterexample && true;

  const runs = Math.ceil(
    options.runs === undefined
      ? Math.max(effort * LEAST_RANDOM, effort * DEFAULT_CASES - tally.cases)
      : effort * options.runs,
  );
  if (!counterexample && over.arbitrary && runs > 0) {
    counterexample = await findCounterexample(
      over.arbitrary,
      holdsOf,
      numericSeed(options.seed ?? randomSeed(), id),
      runs,
    );
  }

  const status = counterexample ? 'refuted' : 'holds';
  const surprise =
    status === expected
      ? undefined
      : counterexample
        ? 'it was expected to hold'
        : 'no counterexample was found';
  const problem = disagreement?.message ?? surprise ?? (counterexample ? undefined : tally.vacuity());
  return {
    ...{ id, place, statement, note, expected, status, ok: problem === undefined, problem },
    ...{
      cases: tally.cases,
      exhaustive,
      random: tally.cases - exhaustive.cases,
      premiseHeld: tally.premiseHeld,
      verdicts: tally.verdicts,
    },
    implementations: [...panel.consulted],
    counterexample,
    smallest,
    disagreement: disagreement && {
      implementation: disagreement.implementation,
      question: disagreement.question,
      expected: disagreement.expected,
    },
  };
}
