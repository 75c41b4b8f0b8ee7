/** Changes to a question that keep its meaning. One that makes a failure go away points at its cause. */
import { featuresOf } from '../../properties/features';
import {
  labelsOf,
  nodesIn,
  plainLabel,
  plainVariable,
  renameLabels,
  renameVariables,
  variablesOf,
  withDistinctBinders,
} from '../../properties/names';
import { withSortedBranches } from '../../properties/shrink/tidying';
import { withoutUnusedBinders } from '../../properties/surgery';
import { binderNames, graft } from '../../spec/binding';
import type { Question } from '../../spec/question';
import { mapSides } from '../../spec/question';
import type { Term } from '../../spec/terms';
import { isBinder, isChoice, variable } from '../../spec/terms';
import { positions } from '../../spec/positions';
import { rewrite } from '../../spec/traversal';

export interface Experiment {
  readonly cause: string;
  /** What a finding says if its pair passes after the change. */
  essential(question: Question): string;
  /** Which sort of the thing the question has, if it has it at all. Different sorts are different causes. */
  sortIn(question: Question): string | undefined;
  remove(question: Question): Question;
  /** The change also shifts what a checker meets first, and so may cure some other fault by luck. */
  readonly isTentative?: boolean;
}

const having =
  (test: (question: Question) => boolean): Experiment['sortIn'] =>
  (question) =>
    test(question) ? '' : undefined;
const anywhere = (test: (term: Term) => boolean): Experiment['sortIn'] =>
  having((question) => nodesIn(question).some(test));
const everywhere =
  (change: (term: Term) => Term): Experiment['remove'] =>
  (question) =>
    mapSides(question, (side) => rewrite(side, change));

const NAME_SORTS: [string, (name: string, all: readonly string[]) => boolean][] = [
  ['unicode', (name) => /[^ -~]/.test(name)],
  ['symbols', (name) => /[^A-Za-z0-9]/.test(name)],
  ['numeric', (name) => /^\d/.test(name)],
  ['case', (name, all) => all.some((other) => other !== name && other.toLowerCase() === name.toLowerCase())],
  ['long', (name) => name.length > 5],
  ['short', () => true],
];

/** Names as the plain renamings give them have no sort. */
function sortOfNames(names: readonly string[], plain: RegExp): string | undefined {
  const odd = names.filter((name) => !plain.test(name));
  return NAME_SORTS.find(([, applies]) => odd.some((name) => applies(name, names)))?.[0];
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
  const plain = new Map(
    names.map((name, index) => [
      name,
      names.length <= 3 ? plainVariable(index) : `z${plainLabel(index, 24 + names.length)}`,
    ]),
  );
  return renameVariables(question, (name) => plain.get(name) as string);
}

const shadows = (question: Question): boolean => featuresOf(question).includes('shadowing');
const stacks = (question: Question): boolean =>
  nodesIn(question).some((term) => isBinder(term) && isBinder(term.body));

function hasUnusedBinder(side: Term): boolean {
  const places = positions(side);
  return (
    new Set(places.flatMap(({ binder }) => binder ?? [])).size <
    places.filter(({ term }) => isBinder(term)).length
  );
}

const merged = (term: Term): Term =>
  isBinder(term) && isBinder(term.body)
    ? ({ ...term, body: graft<Term>(term.body.body, term.body.name, variable(term.name)) } as Term)
    : term;

const sharesNames = ({ left, right }: Question): boolean => {
  const own = new Set(binderNames(left));
  return binderNames(right).some((name) => own.has(name));
};

/** In the order in which they get the blame. */
export const EXPERIMENTS: readonly Experiment[] = [
  {
    cause: 'labels',
    essential: () => 'passes once the labels are renamed',
    sortIn: (question) => sortOfNames(labelsOf(question), /^([a-w]|l[a-w]{2,3})$/),
    remove: withPlainLabelsInOrder,
  },
  {
    cause: 'variables',
    essential: () => 'passes once the variables are renamed',
    sortIn: (question) => sortOfNames(variablesOf(question), /^([xyz]|zl[a-w]+)$/),
    remove: withUnlikeVariables,
  },
  {
    cause: 'binder-names',
    essential: (question) =>
      `only with ${shadows(question) ? 'shadowing' : 'one name for two binders'}: passes once each binder has a name of its own`,
    sortIn: having((question) => shadows(question) || featuresOf(question).includes('repeated-binders')),
    remove: (question) => withDistinctBinders(question, false),
  },
  {
    cause: 'shared-binders',
    isTentative: true,
    essential: () => 'passes once the two sides use different variables',
    sortIn: having(sharesNames),
    remove: (question) => withDistinctBinders(question, true),
  },
  {
    cause: 'needless-binders',
    isTentative: true,
    essential: (question) =>
      stacks(question)
        ? 'only with a binder directly under another: passes once they are merged'
        : 'passes once the unused binders are dropped',
    sortIn: having((question) => stacks(question) || [question.left, question.right].some(hasUnusedBinder)),
    remove: (question) =>
      mapSides(
        everywhere(merged)(withDistinctBinders(question, !sharesNames(question))),
        withoutUnusedBinders,
      ),
  },
  {
    cause: 'payloads',
    essential: () => 'passes once the messages carry nothing',
    sortIn: anywhere((term) => isChoice(term) && term.branches.some(({ payload }) => payload)),
    remove: everywhere((term) =>
      isChoice(term)
        ? { ...term, branches: term.branches.map(({ label, next }) => ({ label, next })) }
        : term,
    ),
  },
  {
    cause: 'branch-order',
    isTentative: true,
    essential: () => 'passes once the branches are sorted by label',
    sortIn: anywhere(
      (term) => isChoice(term) && term.branches.some(({ label }, at) => label > term.branches[at + 1]?.label),
    ),
    remove: withSortedBranches,
  },
];

/** The question after every experiment that applies to it, or undefined if none does. */
export function plainest(question: Question): Question | undefined {
  const result = EXPERIMENTS.reduce(
    (own, experiment) => (experiment.sortIn(own) === undefined ? own : experiment.remove(own)),
    question,
  );
  return result === question ? undefined : result;
}
