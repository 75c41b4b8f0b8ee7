/** Renamings keep a question's shape and verdict. So one that cures a failure shows that names are its cause. */
import { featuresOf } from '../../properties/features';
import {
  labelsOf,
  plainLabel,
  plainVariable,
  renameLabels,
  renameVariables,
  variablesOf,
  withDistinctBinders,
} from '../../properties/names';
import { binderNames } from '../../spec/binding';
import type { Question } from '../../spec/question';

export interface Renaming {
  readonly cause: string;
  /** Whether the question has what the renaming takes out. */
  applies(question: Question): boolean;
  apply(question: Question): Question;
  /** What a finding says if its pair passes after the renaming. */
  essential(question: Question): string;
}

/** The order of the labels is kept, since a checker may go wrong by that too. */
function withPlainLabelsInOrder(question: Question): Question {
  const labels = labelsOf(question).sort();
  const plain = new Map(labels.map((label, index) => [label, plainLabel(index, labels.length)]));
  return renameLabels(question, (label) => plain.get(label) as string);
}

/** No name is the start of another, or the same as a plain label. */
function withUnlikeVariables(question: Question): Question {
  const names = variablesOf(question);
  const unlike = (index: number): string =>
    names.length <= 3 ? plainVariable(index) : `z${plainLabel(index, 24 + names.length)}`;
  const plain = new Map(names.map((name, index) => [name, unlike(index)]));
  return renameVariables(question, (name) => plain.get(name) as string);
}

/** The labels that differ from an earlier one in case alone. */
function caseTwins(question: Question): Set<string> {
  const folded = new Set<string>();
  return new Set(
    labelsOf(question)
      .sort()
      .filter((label) => folded.size === folded.add(label.toLowerCase()).size),
  );
}

function withoutCaseTwins(question: Question): Question {
  const [twins, taken] = [caseTwins(question), new Set(labelsOf(question).map((label) => label.toLowerCase()))];
  const renamed = new Map<string, string>();
  for (const twin of twins) {
    let label = `${twin}q`;
    while (taken.size === taken.add(label.toLowerCase()).size) label += 'q';
    renamed.set(twin, label);
  }
  return renameLabels(question, (label) => renamed.get(label) ?? label);
}

function sharesBinderNames({ left, right }: Question): boolean {
  const names = [...binderNames(left), ...binderNames(right)];
  return new Set(names).size < names.length;
}

/** Each is applied on top of those before it. */
export const RENAMINGS: readonly Renaming[] = [
  {
    cause: 'labels:case',
    applies: (question) => caseTwins(question).size > 0,
    apply: withoutCaseTwins,
    essential: () => 'passes once the labels are renamed, so that no two differ in case alone',
  },
  {
    cause: 'labels',
    applies: (question) => labelsOf(question).some((label) => !/^[a-w]$/.test(label)),
    apply: withPlainLabelsInOrder,
    essential: () => 'passes once the labels are renamed',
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
    apply: (question) => withUnlikeVariables(withDistinctBinders(question, true)),
    essential: (question) =>
      `only with ${featuresOf(question).includes('shadowing') ? 'shadowing' : 'one name for two binders'}: passes once each binder has a name of its own`,
  },
];

/** The question after each renaming that applies to it. The last has only plain names. */
export function renamingSteps(question: Question): [Renaming, Question][] {
  const steps: [Renaming, Question][] = [];
  let current = question;
  for (const renaming of RENAMINGS)
    if (renaming.applies(current)) steps.push([renaming, (current = renaming.apply(current))]);
  return steps;
}
