/** The system `left | right` cannot reach an error, by Definitions 3 and 4. */
import { TWO_SESSION_TYPES } from '../generators/session/form';
import { drawNearSubtypes } from '../generators/session/pairs';
import { isSafe } from '../oracles/safety';
import { keepPathToClash } from '../shrinking/evidence';
import { loopsThatClashLate, shortLoops } from '../shrinking/loops';
import type { Sides } from '../spec/sides';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { hasFewNodes } from './shared/oracle-limit';
import { rulesBetweenStates } from './shared/rules-in-use';
import { comparedStepByStep } from './shared/step-by-step';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';
import { isTheVerdict } from './shared/yes-or-no';

const sides: Sides = { ...twoTerms('session', 'session'), areOpposite: true };
const { decide, certificates, clashes, placesToClash, explain } = comparedStepByStep('safe');

export const SAFE: RelationDefinition<'safe'> = {
  sides,
  form: TWO_SESSION_TYPES,
  takesVariance: false,
  takesRoles: false,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left, right }) => isSafe(left, right),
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

  sentences: { yes: 'left | right is safe', no: 'left | right can reach an error' },
  explain,
  matcher: 'toBeSafeWith',
};
