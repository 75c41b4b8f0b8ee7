/** `left ≤ right` where messages wait in queues: the left may also send earlier than the right, if it reads all that it puts off. */
import { asyncEffort } from '../checkers/async/effort';
import { drawNearAsyncSubtypes } from '../generators/async/pairs';
import type { Feature } from '../generators/features';
import { retry } from '../generators/options';
import { TWO_SESSION_TYPES } from '../generators/session/form';
import { unrollAsyncSubtyping } from '../oracles/async-subtyping';
import { asyncFault, followAsyncPath } from '../oracles/certificates/verify-async';
import { editsOfEqualStates } from '../shrinking/equal-states';
import { keepPathToClash } from '../shrinking/evidence';
import { dropMatchingMessages } from '../shrinking/matching-messages';
import type { Pair, QuestionOf } from '../spec/question';
import { twoTerms } from '../spec/sides';
import type { ClashRules, RelationDefinition } from './definition';
import { explainAsyncClash } from './shared/async-explanations';
import { isQuicklyDecided, knownEvidence, provedVerdict, takeEvidence } from './shared/async-verdicts';
import { hasFewNodes } from './shared/oracle-limit';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';
import { isTheVerdict } from './shared/yes-or-no';

const UNROLLED_PAIRS = 100;

const clashes: ClashRules<'async-subtype'> = {
  areInStep: false,
  pathTo(question) {
    const evidence = knownEvidence(question);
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
  form: TWO_SESSION_TYPES,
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
  accepts: isTheVerdict,
  suitsOracle: () => false,
  decide: provedVerdict,
  certificates: { search: takeEvidence, fault: asyncFault },
  clashes,
  undecidable: {
    isDecided: (pair) => knownEvidence(pair) !== undefined,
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
