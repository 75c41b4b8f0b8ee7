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
  Equation,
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
export { InputError, LimitError, UndecidedError } from './spec/errors';
export type { Extreme, LambdaRepairs } from './spec/lambda-characteristic';
export type { SyntaxName } from './spec/syntax/print';
export {
  characteristicFormula,
  dual,
  dualFormula,
  isWellFormed,
  lambdaFormula,
  num,
  printTerm,
  readFormula,
  readLambdaType,
  readOpenType,
  readType,
  substitute,
  transitions,
  unf,
  unfold,
  withoutEquations,
} from './library/terms';

// The oracles.
export type { AsyncError, AsyncVerdict } from './oracles/async-safety';
export {
  asyncSafety,
  asyncSubtyping,
  isDual,
  isEquivalent,
  isLambdaSubtype,
  isSafe,
  isSubtype,
  satisfies,
} from './library/verdicts';
export type { BaseCase } from './oracles/limited-satisfaction';
export { extendedSatisfies, extendedSubtype, limitedSatisfies, limitedSubtype } from './library/appendix';

// The fast checker, and certificates.
export type {
  AsyncSimulation,
  Certificate,
  Evidence,
  Judgement,
  PendingState,
  Step,
} from './spec/certificate';
export { certificateFault, certify, decide } from './library/verdicts';

// Generating and shrinking.
export * as arbitraries from './library/arbitraries';
export type { GeneratorOptions, Traits } from './generators/options';
export type { Takes } from './generators/schedule';
export type { TestCase, TestCaseOptions } from './relations/operations/arbitraries';
export type { ShrinkOptions } from './shrinking';
export { shrinkQuestion } from './library/verdicts';

// Claims.
export type { CaseOutcome, Claim, ClaimDefinition, Witness } from './properties/claims/claim';
export type { Domain } from './properties/claims/domain';
export type { Implementation } from './checkers/checker';
export type { Judges } from './properties/claims/judges';
export type { AnswerCounts, ClaimResult, Disagreement, WitnessResult } from './properties/claims/results';
export type { ClaimOptions } from './properties/claims/run';
export { claim, iff, implies } from './properties/claims/claim';
export { runClaim } from './library/claims';
export { claimById, LEDGER } from './properties/ledger';
export { domains } from './properties/claims/domains';

// In a test suite.
export type { CheckFunction, CheckResult, ConformanceOptions } from './library/assertions';
export type { Omission, OptInFeature } from './conformance/config';
export type {
  CheckerOutput,
  CheckerResult,
  Declared,
  FamilyCounts,
  Finding,
  FindingKind,
  NearestPass,
  Outcome,
  OwnCaseResult,
  Part,
  RelationResult,
  SentText,
  Shard,
  Share,
  Shares,
  Shortfall,
  StaleEntry,
  Tally,
  TestReport,
  UndecidedCase,
  Untried,
} from './conformance/results';
export { assertConforms } from './library/assertions';
export { assertClaim } from './library/claims';
