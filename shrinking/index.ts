/** The shrinker: proposes smaller questions that stay well-formed, and follows those that still fail. */
import { hasEquations } from '../spec/equations';
import type { Question } from '../spec/question';
import { pairHasRecursivePayloads, SIDES } from '../spec/question';
import type { Sides } from '../spec/sides';
import { toJson } from '../spec/syntax/render';
import { isWellFormed } from '../spec/well-formed';
import { cutsOn, labelCuts } from './cuts';
import { equationEdits, withSmallEquationsAsTrees } from './equations';
import { redirections, refolds } from './graph-edits';
import { compareQuestions } from './order';
import type { Candidate, Pass } from './pass';
import { plainNames, simplerLabels, simplerRoles, simplerVariables, symmetries } from './plainer';
import { allSmallQuestions, stepsOnBothSides } from './wider-search';

/** What the shrinker needs of a relation. */
export interface Shrinkable {
  readonly sides: Sides;
  readonly shrinkPasses: readonly Pass[];
  readonly undecidable?: { isQuicklyDecided(question: Question): boolean };
}

/** A stage runs only once all before it have stopped making progress. */
const treeStages = ({ shrinkPasses }: Shrinkable): Pass[][] => [
  [...shrinkPasses, labelCuts, cutsOn(SIDES), refolds, cutsOn(['left']), cutsOn(['right']), plainNames],
  [equationEdits, simplerRoles, redirections, symmetries, simplerLabels, simplerVariables],
  [allSmallQuestions, stepsOnBothSides],
];

const EQUATION_STAGES: Pass[][] = [[labelCuts, equationEdits], []];

const stagesFor = (question: Question, relation: Shrinkable): Pass[][] =>
  SIDES.some((side) => hasEquations(question[side])) ? EQUATION_STAGES : treeStages(relation);

function smallerCandidate(candidate: Candidate, than: Question, relation: Shrinkable): Question | undefined {
  const { sides, undecidable } = relation;
  const question = candidate();
  const isValid =
    question && (sides.mayBeIllFormed || isWellFormed(question.left)) && isWellFormed(question.right);
  if (!isValid || compareQuestions(question, than) >= 0) return undefined;
  // Whoever did not ask for recursive payloads may not take them.
  if (pairHasRecursivePayloads(question) && !pairHasRecursivePayloads(than)) return undefined;
  return undecidable?.isQuicklyDecided(question) === false ? undefined : question;
}

export function* oneStepSmaller(question: Question, relation: Shrinkable): Generator<Question> {
  for (const pass of stagesFor(question, relation).flat()) {
    for (const candidate of pass(question, relation.sides)) {
      const smaller = smallerCandidate(candidate, question, relation);
      if (smaller) yield smaller;
    }
  }
}

/** How far {@link shrinkQuestion} goes. */
export interface ShrinkOptions {
  /** Leave out the costly last stage. */
  readonly quick?: boolean;
  /** Asked before each candidate; once it says no, the smallest so far is the result. */
  readonly mayContinue?: () => boolean;
}

/** A smallest question, as far as the passes reach, of which `stillFails` holds. It is never asked the same twice. */
export async function shrinkWhileFailing(
  start: Question,
  relation: Shrinkable,
  stillFails: (question: Question) => boolean | Promise<boolean>,
  { quick = false, mayContinue = () => true }: ShrinkOptions,
): Promise<Question> {
  const { sides } = relation;
  let current = start;
  const tried = new Set<string>();

  /** After a success the pass goes on where it was, since what it tried before is likely to fail again. */
  async function exhaust(pass: Pass): Promise<void> {
    for (let skip = 0, before; before !== current && mayContinue();) {
      before = current;
      let index = 0;
      for (const candidate of pass(before, sides)) {
        if (index++ < skip) continue;
        if (!mayContinue()) return;
        const smaller = smallerCandidate(candidate, before, relation);
        if (!smaller || tried.size === tried.add(toJson(smaller)).size || !(await stillFails(smaller)))
          continue;
        [current, skip] = [smaller, index - 1];
        break;
      }
    }
  }

  /** Most passes work on trees, so equations are written as trees once they are few enough. */
  async function turnIntoTrees(): Promise<void> {
    const trees = withSmallEquationsAsTrees(current, sides);
    if (trees !== current && mayContinue() && (await stillFails(trees))) current = trees;
  }

  for (let stage = 0; stage < stagesFor(current, relation).length - Number(quick);) {
    const before = current;
    for (const pass of stagesFor(current, relation)[stage]) await exhaust(pass);
    await turnIntoTrees();
    stage = current === before ? stage + 1 : 0;
  }
  return current;
}
