/** Finds out by experiment what a failure needs. A cause is named only if the failure goes when it is taken out. */
import { changeRoles, isRecursive } from '../../generators/names';
import { featuresOf } from '../../relations/operations/features';
import { pathToClash } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import { withSortedBranches } from '../../shrinking/plainer';
import type { Question } from '../../spec/question';
import { mapSides, pairHasPayloads } from '../../spec/question';
import { withoutUnusedBinders } from '../../spec/replacement';
import { isLate } from '../connect/connection';
import type { FindingKind } from '../results';
import type { ExperimentClient } from './experiment-client';
import type { Diagnosis } from './finding';
import type { Renaming } from './renamings';
import { RENAMINGS, renamingSteps } from './renamings';
import { isDeep, mirrorImages, rulesIn, sidesWithUnfoldings, unrolled, withoutPayloads } from './structure';

const passes = async (experiments: ExperimentClient, question: Question): Promise<boolean> =>
  (await experiments.judge(question))?.status === 'passed';
const fails = async (experiments: ExperimentClient, question: Question): Promise<boolean> =>
  (await experiments.judge(question))?.status === 'failed';

export const isOfNames = (cause: string): boolean => RENAMINGS.some((renaming) => renaming.cause === cause);

/** Whether the question has what a failure of this cause needs. It asks the checker nothing. */
export function couldCause(cause: string, question: Question): boolean {
  const renaming = RENAMINGS.find((candidate) => candidate.cause === cause);
  if (renaming) return renaming.applies(question);
  if (cause === 'wide' || cause === 'many-binders' || cause === 'roles' || cause === 'recursive-payloads')
    return featuresOf(question).includes(cause);
  if (cause === 'payloads') return pairHasPayloads(question);
  if (cause === 'recursion') return isRecursive(question);
  if (cause === 'depth') return isDeep(question);
  return !cause.startsWith('rule:') || rulesIn(question).anywhere.includes(cause);
}

/** The question with plain names, and the first renaming on the way there that makes it pass, if that does. */
export async function tryPlainNames(
  question: Question,
  experiments: ExperimentClient,
  renamings = RENAMINGS,
): Promise<{ plain: Question; fix?: Renaming }> {
  const steps = renamingSteps(question, renamings);
  const plain = steps.at(-1)?.[1] ?? question;
  if (steps.length === 0 || !(await passes(experiments, plain))) return { plain };
  for (const [fix, renamed] of steps.slice(0, -1)) {
    if (!(await passes(experiments, renamed))) continue;
    const alone = fix.keepAlone?.(question);
    if (!alone || !(await passes(experiments, alone))) return { plain, fix };
    return tryPlainNames(
      question,
      experiments,
      renamings.filter((other) => other !== fix),
    );
  }
  return { plain, fix: steps[steps.length - 1][0] };
}

/** These also shift what a checker meets first, and make a larger pair pass by luck too often to be worth a word. */
const DETAILS: [change: (question: Question) => Question, essential: string][] = [
  [(question) => mapSides(question, withoutUnusedBinders), 'passes once the unused binders are dropped'],
  [withSortedBranches, 'passes once the branches are sorted by label'],
];
const MOST_MESSAGES_FOR_DETAILS = 5;

/** A checker that misreads a loop both accepts and rejects wrongly, and shows it on the loop and its own unfolding. */
async function recursionDiagnosis(
  shrunk: Question,
  finite: Question,
  experiments: ExperimentClient,
): Promise<Diagnosis> {
  const essentials = (await passes(experiments, finite))
    ? ['passes once its loops are unrolled into finite types']
    : [];
  const accepts = (await experiments.judge(shrunk))?.kind === 'wrong-accept';
  for (const question of accepts ? sidesWithUnfoldings(shrunk) : [])
    if ((await experiments.judge(question))?.kind === 'wrong-reject')
      return {
        causes: ['recursion'],
        essentials: [...essentials, 'it also tells one of the two types from its own unfolding'],
        otherKind: 'wrong-reject',
      };
  return { causes: ['recursion'], essentials };
}

async function structuralDiagnosis(
  shrunk: Question,
  experiments: ExperimentClient,
  isFullyShrunk: boolean,
): Promise<Diagnosis> {
  const noneWith = (what: string): string[] => (isFullyShrunk ? [`no failing pair ${what} was found`] : []);
  const because = (cause: string, ...essentials: string[]): Diagnosis => ({ causes: [cause], essentials });
  if (
    couldCause('roles', shrunk) &&
    (await passes(
      experiments,
      changeRoles(shrunk, () => undefined),
    ))
  )
    return because('roles', 'passes once the choices have no roles, or all the same one');
  if (pairHasPayloads(shrunk) && (await passes(experiments, withoutPayloads(shrunk)))) {
    const needsLoop = couldCause('recursive-payloads', shrunk);
    return because(
      needsLoop ? 'recursive-payloads' : 'payloads',
      'passes once the messages carry nothing',
      ...(needsLoop ? noneWith('whose payloads are closed') : []),
    );
  }
  if (couldCause('wide', shrunk)) return because('wide', ...noneWith('with fewer branches or labels'));
  if (couldCause('many-binders', shrunk)) return because('many-binders', ...noneWith('with fewer binders'));

  // Unrolling follows the way to a clash. With none, it would cut a long comparison short.
  if (isDeep(shrunk) && !pathToClash(shrunk)) return because('depth', ...noneWith('that needs fewer steps'));

  // The smallest pair may use a loop only to save messages.
  const finite = isRecursive(shrunk) ? unrolled(shrunk) : shrunk;
  if (finite && !(await fails(experiments, finite))) return recursionDiagnosis(shrunk, finite, experiments);
  const question = finite ?? shrunk;
  const needsNoLoop =
    finite && finite !== shrunk ? ['also fails without recursion, once its loops are unrolled'] : [];
  if (isDeep(question)) return because('depth', ...noneWith('that needs fewer steps'), ...needsNoLoop);

  const causes = [...rulesIn(question).atStart];
  if (causes.length === 0) return because('shape', ...needsNoLoop);
  for (const image of mirrorImages(question))
    if (await fails(experiments, image)) causes.push(...rulesIn(image).atStart);
  return {
    causes: [...new Set(causes)].sort(),
    essentials: ['fails at the very first step, with no message before it'],
  };
}

/** `isFullyShrunk` says that shrinking came to its end, which is the experiment that shows size to matter. */
export async function diagnose(
  shrunk: Question,
  kind: FindingKind,
  experiments: ExperimentClient,
  isFullyShrunk = true,
): Promise<Diagnosis> {
  const { plain, fix } = await tryPlainNames(shrunk, experiments);
  if (fix) {
    // A name that is misread, and not turned down, can as well make a type that unfolds for ever.
    const { answer } = (await experiments.judge(shrunk)) ?? {};
    const isEndless = answer && (isLate(answer) || answer.type === 'overflow');
    const mayBeASyntaxError =
      !isEndless && fix.cause !== 'binder-names' && (kind === 'crash' || kind === 'unreadable');
    const advice = 'if the checker is not meant to take such a name, say so under names in the config';
    return {
      causes: [fix.cause],
      essentials: [
        fix.essential(shrunk, experiments.client.checker.dialect.takesEquations),
        ...(mayBeASyntaxError ? [advice] : []),
      ],
      otherKind: isEndless ? 'wrong-accept' : undefined,
    };
  }
  const diagnosis = await structuralDiagnosis(plain, experiments, isFullyShrunk);
  const details: string[] = [];
  for (const [change, essential] of messagesIn(plain) <= MOST_MESSAGES_FOR_DETAILS ? DETAILS : [])
    if (await passes(experiments, change(plain))) details.push(essential);
  return { ...diagnosis, essentials: [...diagnosis.essentials, ...details] };
}
