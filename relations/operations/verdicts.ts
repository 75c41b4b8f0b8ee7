/** The verdict on a question about any relation, and the evidence for it. */
import type { Certificate, Step } from '../../spec/certificate';
import { InputError } from '../../spec/errors';
import type { Question, Relation } from '../../spec/question';
import { pairHasPayloads, VARIANCES } from '../../spec/question';
import { findDefect } from '../../spec/well-formed';
import { definitionOf, questionOf } from '../table';

export const askOracle = (question: Question): boolean => definitionOf(question.relation).oracle(question);

/** Answers a question with the fast checker. It takes terms of any depth, which must be well-formed. */
export const decide = (question: Question): boolean => definitionOf(question.relation).decide(question);

const noCertificates = (relation: Relation): string => `the relation ${relation} has no certificates`;

/**
 * The verdict on a question about well-formed terms, with evidence that {@link certificateFault} can check.
 * Throws an {@link InputError} for a relation that has no certificates, such as well-formed.
 */
export function certify(question: Question): Certificate {
  const { certificates } = definitionOf(question.relation);
  if (!certificates) throw new InputError(noCertificates(question.relation));
  return { version: 1, ...question, ...certificates.search(question) };
}

/** Why the certificate does not establish its verdict, or undefined if it does. It searches for nothing. */
export function certificateFault(certificate: Certificate): string | undefined {
  const defect = findDefect(certificate.left) ?? findDefect(certificate.right);
  if (defect) return defect.cause;
  const { certificates } = definitionOf(certificate.relation);
  return certificates ? certificates.fault(certificate, certificate) : noCertificates(certificate.relation);
}

/** The right answer: an oracle's, or for a question too big for one, that of a certificate that has been verified. */
export function truthOf(question: Question): boolean {
  if (definitionOf(question.relation).suitsOracle(question)) return askOracle(question);
  const certificate = certify(question);
  const fault = certificateFault(certificate);
  if (fault) throw new Error(`sessioncheck's own certificate does not verify: ${fault}`);
  return certificate.result;
}

export const dependsOnVariance = (question: Question): boolean =>
  definitionOf(question.relation).takesVariance &&
  pairHasPayloads(question) &&
  new Set(VARIANCES.map((variance) => decide(questionOf(question.relation, question, variance)))).size > 1;

/** Undefined if the verdict is yes, or the relation shows a no in another way. */
export const pathToClash = (question: Question): readonly Step[] | undefined =>
  definitionOf(question.relation).clashes?.pathTo(question);

export const verdictSentence = (relation: Relation, result: boolean): string => {
  const word = result ? 'yes' : 'no';
  return `${word}: ${definitionOf(relation).sentences[word]}`;
};

export const explainVerdict = (question: Question, result: boolean, path?: readonly Step[]): string[] =>
  definitionOf(question.relation).explain(question, result, path && { path });
