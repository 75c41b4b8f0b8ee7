/** Free variables, renaming and capture-avoiding substitution, for types and formulae alike. */
import { positions } from './positions';
import { Scope } from './scope';
import type { Binder, Term } from './terms';
import { isBinder, isSystem } from './terms';
import { fold, subterms, withChildren, withFields } from './traversal';

export function freeVariables(term: Term): Set<string> {
  const free = new Set<string>();
  for (const { term: node, binder } of positions(term))
    if (node.kind === 'var' && !binder) free.add(node.name);
  return free;
}

/** The name of every binder, in the order of the text and with repeats. */
export function binderNames(term: Term): string[] {
  return subterms(term)
    .filter(isBinder)
    .map((binder) => binder.name);
}

/** Renames each binder with the variables that it binds. The caller sees to it that nothing is captured. */
export function renameBinders<T extends Term>(root: T, choose: (name: string, ordinal: number) => string): T {
  const scope = new Scope<string>();
  let ordinal = 0;
  return fold<Term>(
    root,
    (term, parts) => {
      if (term.kind === 'var')
        return withFields(term, { kind: 'var', name: scope.lookup(term.name) ?? term.name });
      if (!isBinder(term)) return withChildren(term, parts);
      return withFields(term, { kind: term.kind, name: scope.unbind(term.name), body: parts[0] } as Binder);
    },
    (term) => {
      if (isBinder(term)) scope.bind(term.name, choose(term.name, ordinal++));
      return isSystem(term) ? term : undefined;
    },
  ) as T;
}

/** A supply of names like `stem` that are not in `taken`; each one given out is added to it. */
export function freshNames(taken: Set<string>): (stem: string) => string {
  let suffix = 0;
  return (stem) => {
    let name = stem;
    while (taken.has(name)) name = `${stem}${++suffix}`;
    taken.add(name);
    return name;
  };
}

/** Puts `replacement` for each free `name`, without a thought for capture or for subterms that `skip` picks. */
export function replaceVariable<T extends Term>(
  root: T,
  name: string,
  replacement: Term,
  skip?: (term: Term) => boolean,
): T {
  return fold<Term>(
    root,
    (term, parts) => (term.kind === 'var' && term.name === name ? replacement : withChildren(term, parts)),
    (term) => (isSystem(term) || (isBinder(term) && (term.name === name || skip?.(term))) ? term : undefined),
  ) as T;
}

/** `term[replacement/name]`. Binders that would capture a variable of `replacement` are renamed. */
export function substitute<T extends Term>(term: T, name: string, replacement: T): T {
  const capturable = freeVariables(replacement);
  if (capturable.size === 0) return replaceVariable(term, name, replacement);
  const fresh = freshNames(new Set([name, ...capturable, ...freeVariables(term), ...binderNames(term)]));
  const renamed = renameBinders(term, (bound) => (capturable.has(bound) ? fresh(bound) : bound));
  return replaceVariable(renamed, name, replacement);
}

/** The same term with binders named by their order, so that α-equivalent terms become equal. */
export function normaliseBinders<T extends Term>(term: T): T {
  const fresh = freshNames(freeVariables(term));
  return renameBinders(term, () => fresh('x'));
}
