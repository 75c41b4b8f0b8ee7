/** The right answer to any question. */
import { certify } from '../checkers/certify';
import { certificateFault } from '../oracles/certificates/verify';
import { isDual, isEquivalent } from '../oracles/equivalence';
import { isLambdaSubtype } from '../oracles/lambda-subtyping';
import { isSafe } from '../oracles/safety';
import { satisfies } from '../oracles/satisfaction';
import { isSubtype } from '../oracles/subtyping';
import { binderNames } from '../spec/binding';
import type { Question } from '../spec/question';
import { nodeCount } from '../spec/sizes';
import { isWellFormed } from '../spec/well-formed';

export function askOracle(question: Question): boolean {
  switch (question.relation) {
    case 'subtype':
      return isSubtype(question.left, question.right, question.variance);
    case 'equivalent':
      return isEquivalent(question.left, question.right);
    case 'dual':
      return isDual(question.left, question.right);
    case 'safe':
      return isSafe(question.left, question.right);
    case 'lambda-subtype':
      return isLambdaSubtype(question.left, question.right);
    case 'satisfies':
      return satisfies(question.left, question.right);
    case 'well-formed':
      return isWellFormed(question.left);
  }
}

function suitsOracle(question: Question): boolean {
  if (question.relation === 'well-formed') return true;
  if (question.relation === 'satisfies' && binderNames(question.right).length > 6) return false;
  return nodeCount(question.left) + nodeCount(question.right) <= 400;
}

/** An oracle's verdict, or for a question too big for one, that of a certificate that has been verified. */
export function truthOf(question: Question): boolean {
  if (suitsOracle(question)) return askOracle(question);
  const certificate = certify(question);
  const fault = certificateFault(certificate);
  if (fault) throw new Error(`sessioncheck's own certificate does not verify: ${fault}`);
  return certificate.result;
}
