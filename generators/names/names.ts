/** The names in a question, and renaming them without changing its verdict. */
import { renameBinders } from '../../spec/binding';
import { recentlyMemoised } from '../../spec/memo';
import type { Pair, Question } from '../../spec/question';
import { mapSides } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { Action, Term } from '../../spec/terms';
import { isBinder, isChoice, isDirected, isSystem } from '../../spec/terms';
import { rewrite, subterms, withRole } from '../../spec/traversal';
import type { RandomSource } from '../random/random-source';

/** Names that syntaxes, host languages and tools tend to keep for themselves. */
export const RESERVED_NAMES = `
  end rec mu nu top bot End Rec END true false True False
  null nil None undefined NaN Infinity class type if in self default
  constructor toString valueOf hasOwnProperty prototype length keys items size
  kind name label next body send receive var id
  tau delta sum init act proc skip close wait dual int bool unit
`
  .trim()
  .split(/\s+/);

export const nodesIn = recentlyMemoised(({ left, right }: Pair): readonly Term[] =>
  subterms(left).concat(subterms(right)),
);

/** Whether either side has a binder or a variable. */
export const isRecursive = (pair: Pair): boolean =>
  nodesIn(pair).some((term) => isBinder(term) || term.kind === 'var');

const NO_LABELS: readonly string[] = [];

/** The labels that a modality names. */
export function actionLabelsOf(term: Term): readonly string[] {
  if (term.kind !== 'box' && term.kind !== 'diamond' && term.kind !== 'box-except') return NO_LABELS;
  return ('action' in term ? [term.action] : term.actions)
    .filter(isDirected)
    .map((action) => action.slice(1));
}

/** In order of first appearance. */
export function labelsOf(pair: Pair): string[] {
  const labels = new Set<string>();
  for (const term of nodesIn(pair)) {
    if (isChoice(term)) for (const { label } of term.branches) labels.add(label);
    else for (const label of actionLabelsOf(term)) labels.add(label);
  }
  return [...labels];
}

/** In order of first appearance. */
export function variablesOf(pair: Pair): string[] {
  const names = new Set<string>();
  for (const term of nodesIn(pair)) {
    if (term.kind === 'var' || isBinder(term)) names.add(term.name);
    if (isSystem(term)) for (const { name } of term.equations) names.add(name);
  }
  return [...names];
}

/** In order of first appearance. */
export function rolesOf(pair: Pair): string[] {
  const roles = new Set<string>();
  for (const term of nodesIn(pair)) if (isChoice(term) && term.role) roles.add(term.role);
  return [...roles];
}

/** `rename` gets undefined for a choice without a role, and may give that. */
export const changeRoles = (
  question: Question,
  rename: (role: string | undefined) => string | undefined,
): Question =>
  mapSides(question, (side) =>
    rewrite(side, (term) => (isChoice(term) ? withRole(term, rename(term.role ?? undefined)) : term)),
  );

export const renameRoles = (question: Question, rename: (role: string) => string): Question =>
  changeRoles(question, (role) => role && rename(role));

export function renameLabels<P extends Pair>(pair: P, rename: (label: string) => string): P {
  const action = (name: Action): Action => (isDirected(name) ? name[0] + rename(name.slice(1)) : name);
  return mapSides(pair, (side) =>
    rewrite(side, (term) => {
      if (isChoice(term))
        return {
          ...term,
          branches: term.branches.map((branch) => ({ ...branch, label: rename(branch.label) })),
        };
      if ('action' in term) return { ...term, action: action(term.action) };
      return 'actions' in term ? { ...term, actions: term.actions.map(action) } : term;
    }),
  );
}

/** Renames binders, equations and variables alike, so which of them share a name stays as it is. */
export function renameVariables<P extends Pair>(pair: P, rename: (name: string) => string): P {
  return mapSides(pair, (side) =>
    rewrite(side, (term) => {
      if (!('name' in term) || term.kind === 'sort') return term;
      const renamed = { ...term, name: rename(term.name) };
      if (!isSystem(renamed)) return renamed;
      return {
        ...renamed,
        equations: renamed.equations.map((equation) => ({ ...equation, name: rename(equation.name) })),
      };
    }),
  );
}

/** One of the three kinds of name in a question. */
export interface NameKind {
  readonly noun: 'label' | 'variable' | 'role';
  readonly namesIn: (question: Question) => string[];
  readonly rename: (question: Question, rename: (name: string) => string) => Question;
}

export const LABELS: NameKind = { noun: 'label', namesIn: labelsOf, rename: renameLabels };
export const VARIABLES: NameKind = { noun: 'variable', namesIn: variablesOf, rename: renameVariables };
export const ROLES: NameKind = { noun: 'role', namesIn: rolesOf, rename: renameRoles };
export const NAME_KINDS = [LABELS, VARIABLES, ROLES];

/** a to w, then all of one length, so that no two join into a third or are prefixes of each other. */
export function plainLabel(index: number, count = 0): string {
  const letter = (value: number): string => String.fromCharCode(97 + (value % 23));
  if (count <= 23 && index < 23) return letter(index);
  const width = Math.max(2, Math.ceil(Math.log(Math.max(count, index + 1)) / Math.log(23) + 1e-9));
  return `l${Array.from({ length: width }, (_, place) => letter(Math.floor(index / 23 ** place)))
    .reverse()
    .join('')}`;
}

/** A plain name that a run is unlikely to have had before. */
export const unusualName = (random: RandomSource): string => plainLabel(random.int(23 ** 3, 23 ** 4 - 1));

export const plainVariable = (index: number): string =>
  'xyz'[index % 3] + (index < 3 ? '' : Math.floor(index / 3));

export const plainRole = (index: number): string =>
  'pqr'[index % 3] + (index < 3 ? '' : plainLabel(Math.floor(index / 3) - 1));

/** Gives each of the names the plain one of its place among them. */
export function renaming(
  names: readonly string[],
  plain: (index: number, count: number) => string,
): (name: string) => string {
  const table = new Map(names.map((name, index) => [name, plain(index, names.length)]));
  return (name) => table.get(name) as string;
}

export const withPlainLabels = (question: Question): Question =>
  renameLabels(question, renaming(labelsOf(question), plainLabel));

export const withPlainRoles = (question: Question): Question =>
  renameRoles(question, renaming(rolesOf(question), plainRole));

export const withPlainVariables = (question: Question): Question =>
  renameVariables(question, renaming(variablesOf(question), plainVariable));

/** A plain name for every binder, which no other has in its own side, or in the whole pair. */
export function withDistinctBinders(
  question: Question,
  sides: Sides,
  within: 'each-side' | 'the-pair',
): Question {
  // In an ill-formed type any variable may be free, and must not be captured.
  const free = new Set(sides.mayBeIllFormed ? variablesOf(question) : []);
  let next = 0;
  return mapSides(question, (side) => {
    if (within === 'each-side') next = 0;
    return renameBinders(side, () => {
      while (free.has(plainVariable(next))) next++;
      return plainVariable(next++);
    });
  });
}
