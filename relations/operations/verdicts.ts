/** The verdict on a question about any relation, and the evidence for it. */
import type { Certificate, Step } from '../../spec/certificate';
import { InputError, UndecidedError } from '../../spec/errors';
import type { Question, Relation, Side } from '../../spec/question';
import { pairHasPayloads, VARIANCES } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import { withOwnUnfoldings } from '../../spec/transitions';
import { findDefect } from '../../spec/well-formed';
import { ASYNC_RELATION, definitionOf, questionOf } from '../table';

export const askOracle = (question: Question): boolean =>
  withOwnUnfoldings(() => definitionOf(question.relation).oracle(question));

/**
 * Answers a question with the fast checker. It takes terms of any depth, which must be well-formed.
 * Throws an {@link UndecidedError} if the verdict on asynchronous subtyping is unknown.
 */
export const decide = (question: Question): boolean => definitionOf(question.relation).decide(question);

const noCertificates = (relation: Relation): string => `the relation ${relation} has no certificates`;

/**
 * The verdict on a question about well-formed terms, with evidence that {@link certificateFault} can check.
 * Throws an {@link InputError} for a relation that has no certificates, such as well-formed,
 * and an {@link UndecidedError} if the verdict is unknown.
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

/** Whether a checker's answer is right. */
export const accepts = (question: Question, answer: boolean, rightAnswer = truthOf(question)): boolean =>
  definitionOf(question.relation).accepts(question, answer, rightAnswer);

/** False only for a question about an undecidable relation, on which `truthOf` would throw. */
export const hasKnownTruth = (question: Question): boolean =>
  definitionOf(question.relation).undecidable?.isDecided(question) ?? true;

/**
 * Whether the left is an asynchronous subtype of the right: a subtype that may also send earlier. The relation is
 * undecidable, so the search has a budget. Yes and no have been proved, by a certificate that {@link certify} gives.
 */
export function asyncSubtyping(left: SessionType, right: SessionType): 'yes' | 'no' | 'unknown' {
  try {
    return decide({ relation: ASYNC_RELATION, left, right }) ? 'yes' : 'no';
  } catch (error) {
    if (error instanceof UndecidedError) return 'unknown';
    throw error;
  }
}

export const dependsOnVariance = (question: Question): boolean =>
  definitionOf(question.relation).takesVariance &&
  pairHasPayloads(question) &&
  new Set(VARIANCES.map((variance) => decide(questionOf(question.relation, question, variance)))).size > 1;

/** Undefined if the verdict is yes, or the relation shows a no in another way. */
export const pathToClash = (question: Question): readonly Step[] | undefined =>
  definitionOf(question.relation).clashes?.pathTo(question);

/** The steps of a path that one side takes, with its place before each, and its place at the end. */
export function pathOfSide(
  question: Question,
  path: readonly Step[],
  side: Side,
): { places: number[]; steps: Step[] } {
  const goals = definitionOf(question.relation).clashes?.placesOn(question, path) ?? [];
  return {
    places: goals.filter(({ stays }) => stays !== side).map((goal) => goal[side].index),
    steps: path.filter((_, index) => goals[index]?.stays !== side),
  };
}

export const verdictSentence = (relation: Relation, result: boolean): string => {
  const word = result ? 'yes' : 'no';
  return `${word}: ${definitionOf(relation).sentences[word]}`;
};

export const explainVerdict = (question: Question, result: boolean, path?: readonly Step[]): string[] =>
  definitionOf(question.relation).explain(question, result, path && { path });
