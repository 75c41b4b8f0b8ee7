/** Shrinking one question: the passes in their order, and a fresh search for when they stall. */
import type { QuestionForm } from '../generators/form';
import type { QuestionSource } from '../generators/question-source';
import { hasEquations } from '../spec/equations';
import type { Question } from '../spec/question';
import { pairHasRecursivePayloads, SIDES } from '../spec/question';
import type { Sides } from '../spec/sides';
import { areTwoSessionTypes } from '../spec/sides';
import { toJson } from '../spec/syntax/render';
import { isWellFormed } from '../spec/well-formed';
import { cutsAtEverySite, cutsByHalves, cutsOn, labelCuts } from './cuts';
import type { Shrinkable } from './descent';
import { Descent } from './descent';
import { editsOfEqualStates } from './equal-states';
import { equationEdits, equationsAsTrees } from './equations';
import { freshQuestions } from './fresh-questions';
import { redirections, refolds } from './graph-edits';
import { compareQuestions, messagesIn } from './order';
import type { Pass } from './pass';
import {
  namesByHalves,
  plainNames,
  simplerLabels,
  simplerRoles,
  simplerVariables,
  symmetries,
} from './plainer';
import { allSmallQuestions, stepsOnBothSides } from './wider-search';

/** What the shrinker needs of a relation. */
export interface ShrinkRules {
  readonly sides: Sides;
  readonly form: QuestionForm;
  readonly shrinkPasses: readonly Pass[];
  readonly undecidable?: { isQuicklyDecided(question: Question): boolean };
}

const quickStages = ({ shrinkPasses }: ShrinkRules): Pass[][] => [
  [namesByHalves, cutsByHalves],
  [...shrinkPasses, labelCuts, cutsOn(SIDES), refolds, cutsOn(['left']), cutsOn(['right']), plainNames],
  [equationEdits, simplerRoles, redirections, symmetries, simplerLabels, simplerVariables],
];

const costlyStage = ({ sides, form }: ShrinkRules): Pass[] => [
  cutsAtEverySite,
  allSmallQuestions(form),
  stepsOnBothSides,
  ...(areTwoSessionTypes(sides) ? [editsOfEqualStates] : []),
];

/** Most passes work on trees, so equations are written as trees once they are few enough. */
const EQUATION_STAGES: Pass[][] = [[namesByHalves, labelCuts, equationEdits, equationsAsTrees]];

const isAboutEquations = (question: Question): boolean => SIDES.some((side) => hasEquations(question[side]));

/** Equations may grow as they become trees. */
export const isSmallerQuestion = (question: Question, than: Question): boolean =>
  compareQuestions(question, than) < 0 || (isAboutEquations(than) && !isAboutEquations(question));

/** The questions of one relation. `quick` leaves out the costly stage. */
export function shrinkableQuestions(rules: ShrinkRules, quick: boolean): Shrinkable<Question> {
  const { sides, undecidable } = rules;
  const treeStages = quick ? quickStages(rules) : [...quickStages(rules), costlyStage(rules)];
  return {
    stagesFor: (question) =>
      (isAboutEquations(question) ? EQUATION_STAGES : treeStages).map((stage) =>
        stage.map((pass) => (current) => pass(current, sides)),
      ),
    isStepDown: (question, from) =>
      (sides.mayBeIllFormed || isWellFormed(question.left)) &&
      isWellFormed(question.right) &&
      isSmallerQuestion(question, from) &&
      // Whoever did not ask for recursive payloads may not take them.
      (!pairHasRecursivePayloads(question) || pairHasRecursivePayloads(from)) &&
      undecidable?.isQuicklyDecided(question) !== false,
    keyOf: toJson,
  };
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

const isWorthAFreshSearch = (question: Question): boolean =>
  messagesIn(question) >= FRESH.fromMessages &&
  messagesIn(question) <= FRESH.upToMessages &&
  !isAboutEquations(question);

/** A smallest question, as far as the search reaches, of which `stillFails` holds. It is never asked the same twice. */
export async function shrinkWhileFailing(
  start: Question,
  rules: ShrinkRules,
  source: QuestionSource,
  stillFails: (question: Question) => boolean | Promise<boolean>,
  { quick = false, mayContinue = () => true }: ShrinkOptions,
): Promise<Question> {
  const descent = new Descent(stillFails, mayContinue);
  const quickly = shrinkableQuestions(rules, true);
  let best = await descent.descend(start, quickly);
  if (quick) return best;

  let starts = 0;
  for (const fresh of isWorthAFreshSearch(best) && mayContinue() ? freshQuestions(best, source) : []) {
    if (await descent.isNewFailure(fresh, quickly)) {
      const end = await descent.descend(fresh, quickly);
      if (compareQuestions(end, best) < 0) best = end;
      starts++;
    }
    if (starts >= FRESH.mostStarts || !isWorthAFreshSearch(best) || !mayContinue()) break;
  }
  return descent.descend(best, shrinkableQuestions(rules, false));
}
