/** `left ≤ right` where messages wait in queues: the left may also send earlier than the right, if it reads all that it puts off. */
import { searchAsyncSubtyping, STEPS_PER_NODE } from '../checkers/async';
import { asyncEffort } from '../checkers/async/effort';
import { drawNearAsyncSubtypes } from '../generators/async-pairs';
import type { Feature } from '../generators/features';
import { retry } from '../generators/options';
import { unrollAsyncSubtyping } from '../oracles/async-subtyping';
import { asyncFault, followAsyncPath } from '../oracles/certificates/verify-async';
import { editsOfEqualStates } from '../shrinking/equal-states';
import { keepPathToClash } from '../shrinking/evidence';
import { dropMatchingMessages } from '../shrinking/matching-messages';
import type { VerdictWithEvidence } from '../spec/certificate';
import { LimitError, UndecidedError } from '../spec/errors';
import type { Pair, QuestionOf } from '../spec/question';
import { twoTerms } from '../spec/sides';
import { number } from '../spec/syntax/wording';
import type { Term } from '../spec/terms';
import type { ClashRules, RelationDefinition } from './definition';
import { explainAsyncClash } from './shared/async-explanations';
import { hasFewNodes } from './shared/oracle-limit';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';

/** In steps of the search, and not in seconds, so that a verdict does not depend on the machine's speed. */
const BUDGETS = { whole: 2_000_000, quick: 20_000 };
const UNROLLED_PAIRS = 100;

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

function search(pair: Pair): VerdictWithEvidence {
  const evidence = evidenceWithin(BUDGETS.whole, pair);
  if (evidence) return evidence;
  throw new UndecidedError(
    `neither a clash nor a simulation was found within the budget of ${number(BUDGETS.whole)} steps, and ${STEPS_PER_NODE} for each node of the types, as far as memory allows`,
  );
}

function provedVerdict(pair: Pair): boolean {
  const evidence = search(pair);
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

const isQuicklyDecided = (pair: Pair): boolean => evidenceWithin(BUDGETS.quick, pair) !== undefined;

const clashes: ClashRules<'async-subtype'> = {
  areInStep: false,
  pathTo(question) {
    const evidence = evidenceWithin(BUDGETS.whole, question);
    return evidence && 'path' in evidence ? evidence.path : undefined;
  },
  placesOn(question, path) {
    const { start, taken } = followAsyncPath(question, path);
    return [start, ...taken].map(({ left, right }, index) => ({ left, right, stays: taken[index]?.stays }));
  },
};

function featuresOf(pair: Pair): Feature[] {
  const { pilesUp, isDeep, isExplosive } = asyncEffort(pair);
  const has = { 'pile-up': pilesUp, deep: isDeep, explosive: isExplosive };
  return (['pile-up', 'deep', 'explosive'] as const).filter((feature) => has[feature]);
}

const WHY_YES = [
  'no run of the two types comes to a clash, however many receives are pending',
  '"sessioncheck check --relation async-subtype --json" gives the proof, and "sessioncheck verify" checks it',
];

export const ASYNC_SUBTYPE: RelationDefinition<'async-subtype'> = {
  sides: twoTerms('session', 'session'),
  takesVariance: false,
  takesRoles: false,
  takesPayloads: false,
  orientation: 'a subtype sends no more and no later, and receives no less',
  definedIn:
    "Bravetti and others' *A Sound Algorithm for Asynchronous Session Subtyping and its Implementation*",

  // Unrolling cannot show an infinite simulation, so a certificate does.
  oracle: (question) =>
    (hasFewNodes(question)
      ? unrollAsyncSubtyping(question.left, question.right, UNROLLED_PAIRS)
      : undefined) ?? provedVerdict(question),
  suitsOracle: () => false,
  decide: provedVerdict,
  certificates: { search, fault: asyncFault },
  clashes,
  undecidable: {
    isDecided: (pair) => evidenceWithin(BUDGETS.whole, pair) !== undefined,
    isQuicklyDecided,
    featuresOf,
  },

  draw: (random, options) =>
    retry(() => {
      const pair = drawNearAsyncSubtypes(random, options);
      return isQuicklyDecided(pair) ? pair : undefined;
    }),
  shrinkPasses: [
    keepPathToClash((question) => {
      const path = clashes.pathTo(question as QuestionOf<'async-subtype'>);
      return path && clashes.placesOn(question as QuestionOf<'async-subtype'>, path);
    }),
    dropMatchingMessages,
    editsOfEqualStates,
  ],
  trivialPairs: TRIVIAL_SESSION_PAIRS,
  rulesIn(question) {
    const path = clashes.pathTo(question);
    const rules = path ? [`rule:${followAsyncPath(question, path).clash?.cause}`] : [];
    return { atStart: path?.length === 0 ? rules : [], anywhere: rules };
  },

  sentences: {
    yes: 'left is an asynchronous subtype of right',
    no: 'left is not an asynchronous subtype of right',
  },
  explain(question, result, evidence, isSwapped) {
    if (result) return WHY_YES;
    return evidence && 'path' in evidence ? explainAsyncClash(question, evidence.path, isSwapped) : [];
  },
  matcher: 'toBeAsyncSubtypeOf',
};
