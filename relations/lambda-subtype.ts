/** `left ≤ right` for recursive λ-calculus types, by Appendix B.1. */
import { TWO_LAMBDA_TYPES } from '../generators/lambda/form';
import { drawLambdaPair } from '../generators/lambda/pairs';
import { isLambdaSubtype } from '../oracles/lambda-subtyping';
import { keepPathToClash } from '../shrinking/evidence';
import { loopsThatClashOnTheSecondLap, shortLoops } from '../shrinking/loops';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { hasFewNodes } from './shared/oracle-limit';
import { rulesBetweenStates } from './shared/rules-in-use';
import { comparedStepByStep } from './shared/step-by-step';
import { isTheVerdict } from './shared/yes-or-no';

const sides = twoTerms('lambda', 'lambda');
const { decide, certificates, clashes, placesToClash, explain } = comparedStepByStep('subtype');

export const LAMBDA_SUBTYPE: RelationDefinition<'lambda-subtype'> = {
  sides,
  form: TWO_LAMBDA_TYPES,
  takesVariance: false,
  takesRoles: false,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left, right }) => isLambdaSubtype(left, right),
  accepts: isTheVerdict,
  suitsOracle: hasFewNodes,
  decide,
  certificates,
  clashes,
  undecidable: undefined,

  draw: drawLambdaPair,
  shrinkPasses: [
    keepPathToClash(placesToClash),
    shortLoops(placesToClash, loopsThatClashOnTheSecondLap, ['arrow']),
  ],
  trivialPairs: [
    ['top', 'top'],
    ['top', 'bot'],
    ['bot', 'top'],
    ['top -> top', 'bot'],
    ['top -> top', 'top -> top'],
    ['top', 'top -> top'],
  ],
  rulesIn: (question) => rulesBetweenStates(question, sides, clashes),

  sentences: { yes: 'left is a subtype of right', no: 'left is not a subtype of right' },
  explain,
  matcher: 'toBeLambdaSubtypeOf',
};
