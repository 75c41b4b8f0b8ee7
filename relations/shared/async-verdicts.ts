/** Verdicts on asynchronous subtyping: the search within its budget, and then the verifier. */
import { searchAsyncSubtyping, STEPS_PER_NODE } from '../../checkers/async';
import { asyncFault } from '../../oracles/certificates/verify-async';
import type { VerdictWithEvidence } from '../../spec/certificate';
import { LimitError, UndecidedError } from '../../spec/errors';
import type { Pair } from '../../spec/question';
import { number } from '../../spec/syntax/wording';
import type { Term } from '../../spec/terms';

/** In steps of the search, and not in seconds, so that a verdict does not depend on the machine's speed. */
const BUDGETS = { whole: 2_000_000, quick: 20_000 };

/** A question is searched when it is drawn, and its verdict is wanted again when it is asked. */
const searched = new WeakMap<Term, { right: Term; budget: number; evidence?: VerdictWithEvidence }>();

function evidenceWithin(budget: number, { left, right }: Pair): VerdictWithEvidence | undefined {
  const known = searched.get(left);
  // What was found with a larger budget might not be with this one.
  if (known?.right === right && (known.evidence ? known.budget <= budget : known.budget >= budget))
    return known.evidence;
  const evidence = searchAsyncSubtyping({ left, right }, budget);
  searched.set(left, { right, budget, evidence });
  return evidence;
}

/** Undefined if the verdict is unknown. */
export const knownEvidence = (pair: Pair): VerdictWithEvidence | undefined =>
  evidenceWithin(BUDGETS.whole, pair);

function requiredEvidence(pair: Pair): VerdictWithEvidence {
  const evidence = knownEvidence(pair);
  if (evidence) return evidence;
  throw new UndecidedError(
    `neither a clash nor a simulation was found within the budget of ${number(BUDGETS.whole)} steps, and ${STEPS_PER_NODE} for each node of the types, as far as memory allows`,
  );
}

/** The caller may change it, so it is no longer remembered. */
export function takeEvidence(pair: Pair): VerdictWithEvidence {
  const evidence = requiredEvidence(pair);
  searched.delete(pair.left);
  return evidence;
}

export function provedVerdict(pair: Pair): boolean {
  const evidence = requiredEvidence(pair);
  let fault: string | undefined;
  try {
    fault = asyncFault(pair, evidence);
  } catch (error) {
    throw error instanceof LimitError
      ? new UndecidedError(`the simulation that was found is ${error.message}`)
      : error;
  }
  if (fault) throw new Error(`sessioncheck's own certificate does not verify: ${fault}`);
  return evidence.result;
}

export const isQuicklyDecided = (pair: Pair): boolean => evidenceWithin(BUDGETS.quick, pair) !== undefined;
