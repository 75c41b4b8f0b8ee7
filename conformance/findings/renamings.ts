/** Renamings keep a question's shape and verdict. So if one makes a failure go away, names are its cause. */
import {
  labelsOf,
  plainLabel,
  plainVariable,
  renameLabels,
  renameVariables,
  renaming,
  rolesOf,
  variablesOf,
  withDistinctBinders,
  withPlainRoles,
} from '../../generators/names';
import { featuresOf } from '../../relations/operations/features';
import { sidesOf } from '../../relations/table';
import { binderNames, freeVariables } from '../../spec/binding';
import type { Question } from '../../spec/question';

export interface Renaming {
  readonly cause: string;
  /** Whether the question has what the renaming takes out. */
  applies(question: Question): boolean;
  apply(question: Question): Question;
  /** Takes out every other oddity of the labels. If the failure goes away then too, this renaming did so by luck. */
  keepAlone?(question: Question): Question;
  /** What a finding says if its pair passes after the renaming. */
  essential(question: Question, isSentAsEquations: boolean): string;
}

/** The order of the labels is kept, since a checker may go wrong by that too. */
const withPlainLabelsInOrder = (question: Question): Question =>
  renameLabels(question, renaming(labelsOf(question).sort(), plainLabel));

/** No name is the start of another, or the same as a plain label. */
function withUnlikeVariables(question: Question): Question {
  const unlike = (index: number, count: number): string =>
    count <= 3 ? plainVariable(index) : `z${plainLabel(index, 24 + count)}`;
  return renameVariables(question, renaming(variablesOf(question), unlike));
}

/** Through upper case, since ß and ss meet only there. */
const folded = (name: string): string => name.toUpperCase().toLowerCase();

/** The labels that differ from an earlier one in case alone. */
function caseTwins(question: Question): Set<string> {
  const seen = new Set<string>();
  return new Set(
    labelsOf(question)
      .sort()
      .filter((label) => seen.size === seen.add(folded(label)).size),
  );
}

/** Plain labels of one length, which differ in case alone wherever the old ones did. */
function withPlainCaseTwins(question: Question): Question {
  const labels = labelsOf(question).sort();
  const stems = [...new Set(labels.map((label) => folded(label)))];
  const width = Math.ceil(Math.log2(1 + labels.length - stems.length));
  const plain = new Map<string, string>();
  const variantsSoFar = stems.map(() => 0);
  for (const label of labels) {
    const stem = stems.indexOf(folded(label));
    const variant = variantsSoFar[stem]++;
    const letters = [...plainLabel(stem, stems.length).padEnd(width, 'z')];
    plain.set(
      label,
      letters.map((letter, at) => ((variant >> at) & 1 ? letter.toUpperCase() : letter)).join(''),
    );
  }
  return renameLabels(question, (label) => plain.get(label) as string);
}

function labelsLikeVariables(question: Question): Set<string> {
  const variables = new Set(variablesOf(question));
  return new Set(labelsOf(question).filter((label) => variables.has(label)));
}

/** Plain names, which a label and a variable share wherever they shared the old one. */
function withPlainSharedNames(question: Question): Question {
  const names = [...new Set([...labelsOf(question), ...variablesOf(question)])].sort();
  const rename = renaming(names, plainLabel);
  return renameVariables(renameLabels(question, rename), rename);
}

/** Lengthens each of these labels until it is like no other name, in any case. */
function withOtherLabelsFor(unwanted: ReadonlySet<string>, question: Question): Question {
  const taken = new Set([...labelsOf(question), ...variablesOf(question)].map((name) => folded(name)));
  const renamed = new Map<string, string>();
  for (const old of unwanted) {
    let label = `${old}q`;
    while (taken.has(folded(label))) label += 'q';
    taken.add(folded(label));
    renamed.set(old, label);
  }
  return renameLabels(question, (label) => renamed.get(label) ?? label);
}

function sharesBinderNames({ left, right }: Question): boolean {
  const names = [left, right].flatMap((side) => [...binderNames(side), ...freeVariables(side)]);
  return new Set(names).size < names.length;
}

/** Each is applied on top of those before it. */
export const RENAMINGS: readonly Renaming[] = [
  {
    cause: 'labels:case',
    applies: (question) => caseTwins(question).size > 0,
    apply: (question) => withOtherLabelsFor(caseTwins(question), question),
    keepAlone: (question) => withUnlikeVariables(withPlainCaseTwins(question)),
    essential: () => 'passes once the labels are renamed, so that no two differ in case alone',
  },
  {
    cause: 'labels:variable',
    applies: (question) => labelsLikeVariables(question).size > 0,
    apply: (question) => withOtherLabelsFor(labelsLikeVariables(question), question),
    keepAlone: withPlainSharedNames,
    essential: () => 'passes once the labels are renamed, so that none has the name of a variable',
  },
  {
    cause: 'labels',
    applies: (question) => labelsOf(question).some((label) => !/^[a-w]$/.test(label)),
    apply: withPlainLabelsInOrder,
    essential: () => 'passes once the labels are renamed',
  },
  {
    cause: 'role-names',
    applies: (question) => rolesOf(question).some((role) => !/^[pqr]$/.test(role)),
    apply: withPlainRoles,
    essential: () => 'passes once the roles are renamed',
  },
  {
    cause: 'variables',
    applies: (question) => variablesOf(question).some((name) => !/^[xyz]$/.test(name)),
    apply: withUnlikeVariables,
    essential: () => 'passes once the variables are renamed',
  },
  {
    cause: 'binder-names',
    applies: sharesBinderNames,
    apply: (question) =>
      withUnlikeVariables(withDistinctBinders(question, sidesOf(question.relation), 'the-pair')),
    essential: (question, isSentAsEquations) =>
      isSentAsEquations
        ? 'only where a state is shared: passes once each use of it has an equation of its own'
        : `only with ${featuresOf(question).includes('shadowing') ? 'shadowing' : 'one name for two binders'}: passes once each binder has a name of its own`,
  },
];

/** The question after each renaming that applies to it. The last has only plain names. */
export function renamingSteps(question: Question, renamings: readonly Renaming[]): [Renaming, Question][] {
  const steps: [Renaming, Question][] = [];
  let current = question;
  for (const step of renamings)
    if (step.applies(current)) steps.push([step, (current = step.apply(current))]);
  return steps;
}
