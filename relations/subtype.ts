/** `left ≤ right` of Definition 1: the left sends no more than the right, and receives no less. */
import { TWO_SESSION_TYPES } from '../generators/session/form';
import { drawNearSubtypes } from '../generators/session/pairs';
import { isSubtype } from '../oracles/subtyping';
import { keepPathToClash } from '../shrinking/evidence';
import { loopsThatClashLate, shortLoops } from '../shrinking/loops';
import { varianceOf } from '../spec/question';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { hasFewNodes } from './shared/oracle-limit';
import { rulesBetweenStates } from './shared/rules-in-use';
import { comparedStepByStep } from './shared/step-by-step';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';
import { isTheVerdict } from './shared/yes-or-no';

const sides = twoTerms('session', 'session');
const { decide, certificates, clashes, placesToClash, explain } = comparedStepByStep('subtype', varianceOf);

export const SUBTYPE: RelationDefinition<'subtype'> = {
  sides,
  form: TWO_SESSION_TYPES,
  takesVariance: true,
  takesRoles: true,
  takesPayloads: true,
  orientation: 'a subtype sends no more and receives no less',
  definedIn: undefined,

  oracle: ({ left, right, variance }) => isSubtype(left, right, variance),
  accepts: isTheVerdict,
  suitsOracle: hasFewNodes,
  decide,
  certificates,
  clashes,
  undecidable: undefined,

  draw: drawNearSubtypes,
  shrinkPasses: [keepPathToClash(placesToClash), shortLoops(placesToClash, loopsThatClashLate)],
  trivialPairs: TRIVIAL_SESSION_PAIRS,
  rulesIn: (question) => rulesBetweenStates(question, sides, clashes),

  sentences: { yes: 'left is a subtype of right', no: 'left is not a subtype of right' },
  explain,
  matcher: 'toBeSubtypeOf',
};
