/** The parts of a relation that holds if every pair of states that its two types reach together obeys a judgement. */
import { tunedEvidence, tunedVerdict } from '../../checkers/tuned';
import { comparisonFault, followPath } from '../../oracles/certificates/verify';
import type { PlacesToClash } from '../../shrinking/pass';
import type { Comparison, Judgement } from '../../spec/certificate';
import type { Question, Variance } from '../../spec/question';
import { DEFAULT_VARIANCE } from '../../spec/question';
import type { CertificateRules, ClashRules, RelationDefinition } from '../definition';
import { explainClash } from './explanations';

export interface StepByStepParts extends Pick<RelationDefinition, 'decide' | 'explain'> {
  readonly certificates: CertificateRules;
  readonly clashes: ClashRules;
  readonly placesToClash: PlacesToClash;
}

export function comparedStepByStep(
  judgement: Judgement,
  variance: (question: Question) => Variance = () => DEFAULT_VARIANCE,
): StepByStepParts {
  function comparisonOf(question: Question): Comparison {
    return { left: question.left, right: question.right, judgement, variance: variance(question) };
  }
  const clashes: ClashRules = {
    areInStep: true,
    pathTo(question) {
      const evidence = tunedEvidence(comparisonOf(question));
      return 'path' in evidence ? evidence.path : undefined;
    },
    placesOn: (question, path) => followPath(comparisonOf(question), path).goals,
  };
  return {
    decide: (question) => tunedVerdict(comparisonOf(question)),
    certificates: {
      search: (question) => tunedEvidence(comparisonOf(question)),
      fault: (question, evidence) => comparisonFault(comparisonOf(question), evidence),
    },
    clashes,
    placesToClash(question) {
      const path = clashes.pathTo(question);
      return path && clashes.placesOn(question, path);
    },
    explain: (question, _, evidence, isSwapped) =>
      evidence && 'path' in evidence
        ? explainClash(comparisonOf(question), evidence.path, isSwapped)
        : ['every pair of states that the two types can reach together obeys the rules'],
  };
}
