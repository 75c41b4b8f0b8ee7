/**
 * What `import … from 'sessioncheck'` gives. Everything that is not exported here is internal.
 * @module sessioncheck
 */

// Terms, and reading and printing them.
export type {
  Action,
  Arrow,
  Branch,
  Choice,
  Direction,
  End,
  Formula,
  LambdaType,
  Nu,
  Payload,
  Rec,
  SessionType,
  Sort,
  Term,
  Type,
  Variable,
} from './spec/terms';
export type { Source } from './spec/syntax/source';
export type { Transition } from './spec/transitions';
export type { Pair, Question, Relation, Variance } from './spec/question';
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
export type { AsyncError, AsyncVerdict } from './oracles/async-safety';
export { asyncSafety } from './oracles/async-safety';
export { isLambdaSubtype } from './oracles/lambda-subtyping';
export { satisfies } from './oracles/satisfaction';

// The fast checker, and certificates.
export type { Certificate, Evidence, Judgement, Step } from './spec/certificate';
export { certificateFault, certify, decide } from './relations/operations/verdicts';

// Generating and shrinking.
export * as arbitraries from './relations/operations/arbitraries';
export type { GeneratorOptions } from './generators/options';
export type { TestCase, TestCaseOptions } from './generators/case-mix';
export type { ShrinkOptions } from './shrinking';
export { shrinkQuestion } from './relations/operations/shrink';

// Claims.
export type { CaseOutcome, Claim } from './properties/claims/claim';
export type { Domain } from './properties/claims/domain';
export type { Implementation } from './checkers/checker';
export type { Judges } from './properties/claims/judges';
export type { ClaimResult } from './properties/claims/results';
export type { ClaimOptions } from './properties/claims/run';
export { claim, iff, implies } from './properties/claims/claim';
export { runClaim } from './properties/claims/run';
export { claimById, LEDGER } from './properties/ledger';
export { domains } from './properties/claims/domains';

// In a test suite.
export type { CheckFunction, CheckResult, ConformanceOptions } from './library/assertions';
export type { Omission, OptInFeature } from './conformance/config';
export type {
  CheckerResult,
  Declared,
  Finding,
  FindingKind,
  Outcome,
  Part,
  RelationResult,
  Shard,
  Shortfall,
  StaleEntry,
  Tally,
  TestReport,
  UndecidedCase,
} from './conformance/results';
export { assertClaim, assertConforms } from './library/assertions';
