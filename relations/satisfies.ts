/** `left ⊨ right` of Section 3.1: the session type satisfies the formula. */
import { modelCheck } from '../checkers/model-checker';
import { A_TYPE_AND_A_FORMULA } from '../generators/formula/form';
import { drawSatisfaction } from '../generators/formula/pairs';
import { factPremises } from '../oracles/certificates/formula-rules';
import { satisfactionFault } from '../oracles/certificates/verify';
import { satisfies } from '../oracles/satisfaction';
import { innerFacts } from '../shrinking/evidence';
import { binderNames } from '../spec/binding';
import type { QuestionFields } from '../spec/question';
import { twoTerms } from '../spec/sides';
import type { RelationDefinition } from './definition';
import { explainFailedFacts } from './shared/explanations';
import { hasFewNodes } from './shared/oracle-limit';
import { isTheVerdict } from './shared/yes-or-no';

/** The oracle's work is exponential in the nesting of fixpoints. */
const MOST_FIXPOINTS = 6;

const decide = ({ left, right }: QuestionFields['satisfies']): boolean => modelCheck(left, right).result;

export const SATISFIES: RelationDefinition<'satisfies'> = {
  sides: twoTerms('session', 'formula'),
  form: A_TYPE_AND_A_FORMULA,
  takesVariance: false,
  takesRoles: false,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left, right }) => satisfies(left, right),
  accepts: isTheVerdict,
  suitsOracle: (question) => binderNames(question.right).length <= MOST_FIXPOINTS && hasFewNodes(question),
  decide,
  certificates: {
    search({ left, right }) {
      const { result, facts } = modelCheck(left, right);
      return { result, facts: facts() };
    },
    fault: satisfactionFault,
  },
  clashes: undefined,
  undecidable: undefined,

  draw: (random, options) => drawSatisfaction(random, options, decide),
  shrinkPasses: [innerFacts((fact) => factPremises(fact).premises)],
  trivialPairs: [
    ['!a', 'true'],
    ['!a', 'false'],
    ['!a', '<!a>true'],
    ['!a', '<!b>true'],
    ['!a', '[!b]false'],
    ['!a', '[!a]false'],
  ],
  rulesIn: () => ({ atStart: [], anywhere: [] }),

  sentences: { yes: 'the type satisfies the formula', no: 'the type does not satisfy the formula' },
  explain: (question, result, evidence) =>
    !result && evidence && 'facts' in evidence
      ? explainFailedFacts(question, evidence.facts)
      : [`the formula ${result ? 'holds' : 'fails'} by the semantics of Section 3.1`],
  matcher: 'toSatisfyFormula',
};
