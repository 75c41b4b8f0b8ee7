/** The library. Everything that is not exported here is internal. */

// Terms, and reading and printing them.
export type { Branch, Formula, LambdaType, Payload, SessionType, Term } from './spec/terms';
export type { Question, Relation, Variance } from './spec/question';
export { InputError, LimitError } from './spec/errors';
export { readFormula, readLambdaType, readType } from './spec/syntax/read';
export { printTerm } from './spec/syntax/print';
export { isWellFormed } from './spec/well-formed';
export { dual, dualFormula } from './spec/duality';
export { characteristicFormula } from './spec/characteristic';
export { transitions, unfold } from './spec/transitions';
export { num, unf } from './spec/sizes';

// The oracles.
export { isSubtype } from './oracles/subtyping';
export { isDual, isEquivalent } from './oracles/equivalence';
export { isSafe } from './oracles/safety';
export { asyncSafety } from './oracles/async-safety';
export { isLambdaSubtype } from './oracles/lambda-subtyping';
export { satisfies } from './oracles/satisfaction';

// The fast checker, and certificates.
export type { Certificate } from './spec/certificate';
export { certificateFault, certify, decide } from './relations/operations/verdicts';

// Generating and shrinking.
export * as arbitraries from './relations/operations/arbitraries';
export { shrinkQuestion } from './relations/operations/shrink';

// Claims.
export type { Claim } from './properties/claims/claim';
export type { Implementation } from './checkers/checker';
export type { Judges } from './properties/claims/judges';
export type { ClaimResult } from './properties/claims/results';
export type { ClaimOptions } from './properties/claims/run';
export { claim, iff, implies } from './properties/claims/claim';
export { runClaim } from './properties/claims/run';
export { claimById, LEDGER } from './properties/ledger';
export { domains } from './properties/claims/domains';

// In a test suite.
export type { CheckResult, ConformanceOptions } from './library/assertions';
export type { Finding, Outcome, TestReport } from './conformance/results';
export { assertClaim, assertConforms } from './library/assertions';
