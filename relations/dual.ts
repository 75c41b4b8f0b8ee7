/** Each side sends exactly what the other receives, as in Definition 5. */
import { TWO_SESSION_TYPES } from '../generators/session/form';
import { drawNearEquals } from '../generators/session/pairs';
import { isDual } from '../oracles/equivalence';
import { keepPathToClash } from '../shrinking/evidence';
import { shortLoops } from '../shrinking/loops';
import type { Sides } from '../spec/sides';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { hasFewNodes } from './shared/oracle-limit';
import { rulesBetweenStates } from './shared/rules-in-use';
import { comparedStepByStep } from './shared/step-by-step';
import { TRIVIAL_SESSION_PAIRS } from './shared/trivial-pairs';
import { isTheVerdict } from './shared/yes-or-no';

const sides: Sides = { ...twoTerms('session', 'session'), areOpposite: true };
const { decide, certificates, clashes, placesToClash, explain } = comparedStepByStep('dual');

export const DUAL: RelationDefinition<'dual'> = {
  sides,
  form: TWO_SESSION_TYPES,
  takesVariance: false,
  takesRoles: false,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left, right }) => isDual(left, right),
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

  sentences: { yes: 'the types are dual', no: 'the types are not dual' },
  explain,
  matcher: 'toBeDualOf',
};
