/** Faults that show only under some names. */
import type { Position } from '../../spec/positions';
import { END, isChoice } from '../../spec/terms';
import { rewrite } from '../../spec/traversal';
import type { Checker } from '../checker';
import { bindersAbove, lookingUp, nameAt } from './binders';
import { onPayloads, textbookWith } from './mutant';
import type { Goal, Parts } from './textbook';
import { RIGHT_PARTS } from './textbook';

function labelsTo(goal: Goal): string[] {
  const labels: string[] = [];
  for (let from = goal.from; from; from = from[0].from) labels.push(from[1]);
  return labels.reverse();
}

/** States are named after the labels that lead to them, and a name is visited once. */
const namingStates = (name: (labels: string[]) => string): Partial<Parts> => ({
  shortcut: (goal, { notes }) => {
    // Names grow with the depth, and those of a long product would not fit in memory.
    if (goal.depth > 40) return undefined;
    const labels = labelsTo(goal);
    // A payload shares its path with the continuation beside it, which is no collision.
    const isRevisit = notes.has(JSON.stringify(labels));
    const collides = !isRevisit && notes.has(`state ${name(labels)}`);
    notes.set(JSON.stringify(labels), 1).set(`state ${name(labels)}`, 1);
    return collides || undefined;
  },
});

const comparingVariables = (same: (bound: string, used: string) => boolean): Partial<Parts> =>
  lookingUp((use) => bindersAbove(use).find((binder) => same(nameAt(binder), nameAt(use))));

const sortedLabels = ({ term }: Position): string[] =>
  isChoice(term) ? term.branches.map(({ label }) => label).sort() : [];

/** As `+{a:bool; b:bool}`. Undefined unless it is a choice whose branches all end, after a sort. */
function printedWithSorts({ term }: Position): string | undefined {
  if (!isChoice(term)) return undefined;
  const texts = term.branches.map(({ label, payload, next }) =>
    payload?.kind === 'sort' && next.kind === 'end' ? `${label}:${payload.name}` : undefined,
  );
  return texts.includes(undefined) ? undefined : `${term.kind} ${term.role} {${texts.join('; ')}}`;
}

export const NAME_MUTANTS: Checker[] = [
  onPayloads(
    textbookWith(
      'states-by-printed-text',
      'Names a state by its text, so a label can pass for two branches',
      {
        key: (goal, run) => {
          const texts = [goal.left, goal.right].map(printedWithSorts);
          return texts.includes(undefined) ? RIGHT_PARTS.key(goal, run) : texts.join(' <: ');
        },
      },
    ),
  ),
  textbookWith('labels-ignore-case', 'Lower-cases labels', { label: (name) => name.toLowerCase() }),
  textbookWith('labels-8-characters', 'Keeps 8 characters of a label', { label: (name) => name.slice(0, 8) }),
  textbookWith('labels-63-characters', 'Keeps 63 characters of a label', {
    label: (name) => name.slice(0, 63),
  }),
  textbookWith('labels-as-numbers', 'Reads a label of digits as a number', {
    label: (name) => (/^\d+$/.test(name) ? Number(name) : name),
  }),
  textbookWith('labels-by-hash', 'Compares the hash codes of labels', {
    label: (name) => [...name].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, 0),
  }),
  textbookWith('labels-ascii', 'Characters outside ASCII all become "?"', {
    label: (name) => name.replace(/[^ -~]/gu, '?'),
  }),
  textbookWith('labels-sanitised', 'Drops underscores from labels', {
    label: (name) => name.replaceAll('_', ''),
  }),
  textbookWith('labels-by-prefix', 'Finds a partner with startsWith', {
    partners: (fewer, more) => fewer.map((arm) => more.find(({ label }) => label.startsWith(arm.label))),
  }),
  textbookWith(
    'labels-in-an-object',
    'Keeps branches in an object, which inherits "constructor" and the like',
    {
      partners: (fewer, more) =>
        fewer.map(
          (arm) => more.find(({ label }) => label === arm.label) ?? (arm.label in {} ? arm : undefined),
        ),
    },
  ),
  textbookWith('label-sets-joined', 'Takes two choices as equal if their joined labels are', {
    constructors: (goal) => {
      const [one, other] = [goal.left, goal.right].map(sortedLabels);
      const collide = one.length !== other.length && one.join('') === other.join('');
      return RIGHT_PARTS.constructors(goal) ?? (collide || undefined);
    },
  }),
  textbookWith(
    'states-by-joined-labels',
    'Names states by joining labels, so a·b meets ab',
    namingStates((labels) => labels.join('')),
  ),
  textbookWith(
    'states-by-underscore',
    'Names states by joining labels with "_"',
    namingStates((labels) => labels.join('_')),
  ),
  textbookWith(
    'states-upper-cased',
    'Upper-cases the names of states',
    namingStates((labels) => JSON.stringify(labels).toUpperCase()),
  ),
  textbookWith(
    'variables-ignore-case',
    'Looks variables up without regard to case',
    comparingVariables((bound, used) => bound.toLowerCase() === used.toLowerCase()),
  ),
  textbookWith(
    'variables-by-prefix',
    'Substitutes in the text, so the binder x captures x1',
    comparingVariables((bound, used) => used.startsWith(bound)),
  ),
  textbookWith(
    'fresh-name-is-temp',
    'Puts a dummy binder after each message, and always calls it temp',
    lookingUp((use) => {
      let above = use.parent;
      while (above && !isChoice(above.term)) above = above.parent;
      return nameAt(use) === 'temp' ? above : undefined;
    }),
  ),
  textbookWith('keyword-as-prefix', 'Reads a variable that starts with "end" as end', {
    read: (type) =>
      rewrite(type, (term) => (term.kind === 'var' && term.name.startsWith('end') ? END : term)),
  }),
  textbookWith(
    'labels-meet-variables',
    'Substitution also replaces a label that has the name of the variable',
    {
      arms: (choice) => {
        const bound = new Set(bindersAbove(choice).map(nameAt));
        return RIGHT_PARTS.arms(choice).map((arm) =>
          bound.has(arm.label) ? { ...arm, label: `rec ${arm.label}` } : arm,
        );
      },
    },
  ),
];
