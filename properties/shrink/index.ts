/** The shrinker: proposes smaller questions that stay well-formed, and follows those that still fail. */
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { isWellFormed } from '../../spec/well-formed';
import { cutsOn, labelCuts } from './cuts';
import { loops } from './loops';
import { innerFacts, pathToClash, redirections, refolds } from './folds';
import { doubleSteps, freshStarts } from './leaps';
import { compareQuestions } from './order';
import type { Candidate, Pass } from './pass';
import { SIDES } from './pass';
import { plainNames, simplerLabels, simplerVariables, symmetries } from './tidying';

/** A stage runs only once all before it have stopped making progress. */
const STAGES: readonly (readonly Pass[])[] = [
  [
    pathToClash,
    loops,
    innerFacts,
    labelCuts,
    cutsOn(SIDES),
    refolds,
    cutsOn(['left']),
    cutsOn(['right']),
    plainNames,
  ],
  [redirections, symmetries, simplerLabels, simplerVariables],
  [freshStarts, doubleSteps],
];

function smallerCandidate(candidate: Candidate, than: Question): Question | undefined {
  const question = candidate();
  const isValid =
    question &&
    (question.relation === 'well-formed' || isWellFormed(question.left)) &&
    isWellFormed(question.right);
  return isValid && compareQuestions(question, than) < 0 ? question : undefined;
}

/** The questions one step smaller than this one, as fast-check wants them. */
export function* smallerQuestions(question: Question): Generator<Question> {
  for (const pass of STAGES.flat()) {
    for (const candidate of pass(question)) {
      const smaller = smallerCandidate(candidate, question);
      if (smaller) yield smaller;
    }
  }
}

export interface ShrinkOptions {
  /** Leave out the costly last stage. */
  readonly quick?: boolean;
  /** Asked before each candidate; once it says no, the smallest so far is the result. */
  readonly mayContinue?: () => boolean;
}

/** A smallest question, as far as the passes reach, of which `stillFails` holds. It is never asked the same twice. */
export async function shrinkQuestion(
  start: Question,
  stillFails: (question: Question) => boolean | Promise<boolean>,
  { quick = false, mayContinue = () => true }: ShrinkOptions = {},
): Promise<Question> {
  let current = start;
  const tried = new Set<string>();

  /** After a success the pass goes on where it was, since what it tried before is likely to fail again. */
  async function exhaust(pass: Pass): Promise<void> {
    for (let skip = 0, before; before !== current && mayContinue();) {
      before = current;
      let index = 0;
      for (const candidate of pass(before)) {
        if (index++ < skip) continue;
        if (!mayContinue()) return;
        const smaller = smallerCandidate(candidate, before);
        if (!smaller || tried.size === tried.add(toJson(smaller)).size || !(await stillFails(smaller)))
          continue;
        [current, skip] = [smaller, index - 1];
        break;
      }
    }
  }

  for (let stage = 0; stage < STAGES.length - Number(quick);) {
    const before = current;
    for (const pass of STAGES[stage]) await exhaust(pass);
    stage = current === before ? stage + 1 : 0;
  }
  return current;
}
