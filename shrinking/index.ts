/** The shrinker: proposes smaller questions that stay well-formed, and follows those that still fail. */
import type { QuestionSource } from '../generators/question-source';
import { hasEquations } from '../spec/equations';
import type { Question } from '../spec/question';
import { pairHasRecursivePayloads, SIDES } from '../spec/question';
import type { Sides } from '../spec/sides';
import { areTwoTypes } from '../spec/sides';
import { toJson } from '../spec/syntax/render';
import { isWellFormed } from '../spec/well-formed';
import { cutsOn, labelCuts } from './cuts';
import { editsOfEqualStates } from './equal-states';
import { equationEdits, withSmallEquationsAsTrees } from './equations';
import { freshQuestions } from './fresh-questions';
import { redirections, refolds } from './graph-edits';
import { compareQuestions, messagesIn } from './order';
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
const treeStages = ({ shrinkPasses, sides }: Shrinkable): Pass[][] => [
  [...shrinkPasses, labelCuts, cutsOn(SIDES), refolds, cutsOn(['left']), cutsOn(['right']), plainNames],
  [equationEdits, simplerRoles, redirections, symmetries, simplerLabels, simplerVariables],
  [
    allSmallQuestions,
    stepsOnBothSides,
    ...(areTwoTypes(sides) && sides.left === 'session' ? [editsOfEqualStates] : []),
  ],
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
  /** Leave out the costly last stages, which search among other small questions. */
  readonly quick?: boolean;
  /** Asked before each candidate; once it says no, the smallest so far is the result. */
  readonly mayContinue?: () => boolean;
}

/** From so many messages on, a smaller failure of another shape is worth a search. So many are shrunk in their turn. */
const FRESH = { fromMessages: 4, upToMessages: 1000, mostStarts: 6 };

class Shrinker {
  private readonly tried = new Set<string>();

  constructor(
    private readonly relation: Shrinkable,
    private readonly stillFails: (question: Question) => boolean | Promise<boolean>,
    private readonly mayContinue: () => boolean,
  ) {}

  /** Follows smaller questions until no pass of the stages gives one that fails. */
  async descend(start: Question, quick: boolean): Promise<Question> {
    let current = start;
    for (let stage = 0; stage < stagesFor(current, this.relation).length - Number(quick);) {
      const before = current;
      for (const pass of stagesFor(current, this.relation)[stage])
        current = await this.exhaust(pass, current);
      // Most passes work on trees, so equations are written as trees once they are few enough.
      const trees = withSmallEquationsAsTrees(current, this.relation.sides);
      if (trees !== current && this.mayContinue() && (await this.stillFails(trees))) current = trees;
      stage = current === before ? stage + 1 : 0;
    }
    return current;
  }

  /** Starts again from fresh questions that fail, and gives the smallest end. */
  async searchAfresh(stalled: Question, source: QuestionSource): Promise<Question> {
    const isWorthIt = (question: Question): boolean =>
      messagesIn(question) >= FRESH.fromMessages &&
      messagesIn(question) <= FRESH.upToMessages &&
      this.mayContinue();
    let [best, starts] = [stalled, 0];
    if (!isWorthIt(best) || SIDES.some((side) => hasEquations(best[side]))) return best;
    for (const fresh of freshQuestions(stalled, source)) {
      if (!(await this.isNewFailure(fresh))) {
        if (this.mayContinue()) continue;
        break;
      }
      const end = await this.descend(fresh, true);
      if (compareQuestions(end, best) < 0) best = end;
      if (++starts >= FRESH.mostStarts || !isWorthIt(best)) break;
    }
    return best;
  }

  private async isNewFailure(question: Question): Promise<boolean> {
    return this.tried.size < this.tried.add(toJson(question)).size && this.stillFails(question);
  }

  /** After a success the pass goes on where it was, since what it tried before is likely to fail again. */
  private async exhaust(pass: Pass, start: Question): Promise<Question> {
    let current = start;
    for (let skip = 0, before; before !== current && this.mayContinue();) {
      before = current;
      let index = 0;
      for (const candidate of pass(before, this.relation.sides)) {
        if (index++ < skip) continue;
        if (!this.mayContinue()) return current;
        const smaller = smallerCandidate(candidate, before, this.relation);
        if (!smaller || !(await this.isNewFailure(smaller))) continue;
        [current, skip] = [smaller, index - 1];
        break;
      }
    }
    return current;
  }
}

/** A smallest question, as far as the search reaches, of which `stillFails` holds. It is never asked the same twice. */
export async function shrinkWhileFailing(
  start: Question,
  relation: Shrinkable,
  source: QuestionSource,
  stillFails: (question: Question) => boolean | Promise<boolean>,
  { quick = false, mayContinue = () => true }: ShrinkOptions,
): Promise<Question> {
  const shrinker = new Shrinker(relation, stillFails, mayContinue);
  const stalled = await shrinker.descend(start, true);
  if (quick) return stalled;
  return shrinker.descend(await shrinker.searchAfresh(stalled, source), false);
}
