/** Both sides unfold to the same infinite tree. */
import { TWO_SESSION_TYPES } from '../generators/session/form';
import { drawNearEquals } from '../generators/session/pairs';
import { isEquivalent } from '../oracles/equivalence';
import { keepPathToClash } from '../shrinking/evidence';
import { shortLoops } from '../shrinking/loops';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { hasFewNodes } from './shared/oracle-limit';
import { rulesBetweenStates } from './shared/rules-in-use';
import { comparedStepByStep } from './shared/step-by-step';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';
import { isTheVerdict } from './shared/yes-or-no';

const sides = twoTerms('session', 'session');
const { decide, certificates, clashes, placesToClash, explain } = comparedStepByStep('equivalent');

export const EQUIVALENT: RelationDefinition<'equivalent'> = {
  sides,
  form: TWO_SESSION_TYPES,
  takesVariance: false,
  takesRoles: true,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left, right }) => isEquivalent(left, right),
  accepts: isTheVerdict,
  suitsOracle: hasFewNodes,
  decide,
  certificates,
  clashes,
  undecidable: undefined,

  draw: drawNearEquals,
  shrinkPasses: [keepPathToClash(placesToClash), shortLoops(placesToClash)],
  trivialPairs: TRIVIAL_SESSION_PAIRS,
  rulesIn: (question) => rulesBetweenStates(question, sides, clashes),

  sentences: { yes: 'the types are equivalent', no: 'the types are not equivalent' },
  explain,
  matcher: 'toBeEquivalentTo',
};
