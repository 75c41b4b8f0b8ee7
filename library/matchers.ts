/** Matchers for jest's `expect.extend`, or for any runner with the same interface. */
import { randomSeed } from '../generators/random/seeds';
import type { Claim } from '../properties/claims/claim';
import { claim } from '../properties/claims/claim';
import type { ClaimOptions } from '../properties/claims/run';
import { runClaim } from '../properties/claims/run';
import type { RelationMatchers } from '../relations/matchers';
import { certify, truthOf, verdictSentence } from '../relations/operations/verdicts';
import { definitionOf, questionOf } from '../relations/table';
import { claimsText } from '../reports/claims';
import { reportText } from '../reports/terminal';
import type { Question, Relation, Side, Variance } from '../spec/question';
import { RELATIONS, VARIANCES } from '../spec/question';
import { inputsOf, pairOfInputs } from '../spec/sides';
import { printTerm } from '../spec/syntax/print';
import { readTerm } from '../spec/syntax/read';
import { clipped } from '../spec/syntax/wording';
import type { Term } from '../spec/terms';
import { aFunction, among, aSideOf, fitted, optional } from './arguments';
import type { CheckFunction, ConformanceOptions } from './assertions';
import { conformanceOptions, testFunction } from './assertions';
import { checkClaimArguments } from './claims';

/** Every matcher that `sessioncheck/jest` adds to `expect`. A failure prints why. */
export interface SessionMatchers<R = void> extends RelationMatchers<R> {
  /** The function given to `expect` passes `sessioncheck test`, as with `assertConforms`. With `.not`, it fails it. Await it. */
  toConform(options?: ConformanceOptions): Promise<void>;
  /** No case that is tried refutes the claim given to `expect`. With `.not`, a counterexample is found. Await it. */
  toHold(options?: ClaimOptions): Promise<void>;
}

interface MatcherContext {
  readonly isNot?: boolean;
}

interface MatcherResult {
  readonly pass: boolean;
  message(): string;
}

type Matcher = (
  this: MatcherContext,
  received: unknown,
  ...expected: unknown[]
) => MatcherResult | Promise<MatcherResult>;

const LONGEST_SIDE = 2000;

const heading = ({ isNot }: MatcherContext, name: string): string =>
  `expect(…)${isNot ? '.not' : ''}.${name}(…)\n\n`;

function explanation(question: Question, result: boolean): string {
  const { sides, certificates, explain } = definitionOf(question.relation);
  const evidence = certificates && !result ? certify(question) : undefined;
  return [
    ...inputsOf<Term>(sides, question).map(
      ([name, term]) => `${name.padEnd(6)} ${clipped(printTerm(term), LONGEST_SIDE)}`,
    ),
    '',
    verdictSentence(question.relation, result),
    ...explain(question, result, evidence).map((line) => `  ${line}`),
  ].join('\n');
}

function relationMatcher(relation: Relation): Matcher {
  const { sides, matcher: name } = definitionOf(relation);
  return function (received, expected, variance) {
    function sideOf(side: Side, value: unknown): Term {
      const place = `${name}: ${side}`;
      const term =
        typeof value === 'string' ? readTerm({ name: place, text: value }, sides[side], sides) : value;
      aSideOf(relation, side)(place, term);
      return term as Term;
    }
    optional(among(VARIANCES))(`${name}: the variance`, variance);
    const pair = pairOfInputs(sides, (name, index) => sideOf(name, [received, expected][index]));
    const question = questionOf(
      relation,
      fitted(relation, pair, (side) => `${name}: ${side}`),
      variance as Variance | undefined,
    );
    const pass = truthOf(question);
    return { pass, message: () => heading(this, name) + explanation(question, pass) };
  };
}

const toConform: Matcher = async function (received, options = {}) {
  aFunction('toConform: the checker', received);
  conformanceOptions('toConform: options', options);
  const report = await testFunction(received as CheckFunction, options as ConformanceOptions);
  return {
    // An inconclusive run shows neither, and so must fail with `.not` too.
    pass: this.isNot ? report.outcome !== 'failed' : report.outcome === 'passed',
    message: () => heading(this, 'toConform') + reportText(report),
  };
};

const toHold: Matcher = async function (received, options = {}) {
  checkClaimArguments('toHold', received, options);
  const { seed = randomSeed() } = options as ClaimOptions;
  const stated = claim({ ...(received as Claim), expected: this.isNot ? 'refuted' : 'holds' });
  const result = await runClaim(stated, { ...(options as ClaimOptions), seed });
  // A vacuous claim, or implementations that disagree, must fail with `.not` too.
  const pass = result.ok !== Boolean(this.isNot);
  return { pass, message: () => heading(this, 'toHold') + claimsText({ seed, claims: [result] }) };
};

/** The matchers, for `expect.extend(matchers)` where `expect` is not a global. */
export const matchers = {
  ...Object.fromEntries(RELATIONS.map((name) => [definitionOf(name).matcher, relationMatcher(name)])),
  toConform,
  toHold,
} as Record<keyof SessionMatchers, Matcher>;
