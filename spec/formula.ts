/** Building formulae, the abbreviations of Section 3.1, and approximants. */
import { substitute } from './binding';
import type { Action, Formula, Nu } from './terms';

export const TRUE: Formula = { kind: 'true' };
export const FALSE: Formula = { kind: 'false' };

export const and = (left: Formula, right: Formula): Formula => ({ kind: 'and', left, right });
export const or = (left: Formula, right: Formula): Formula => ({ kind: 'or', left, right });
export const box = (action: Action, body: Formula): Formula => ({ kind: 'box', action, body });
export const diamond = (action: Action, body: Formula): Formula => ({ kind: 'diamond', action, body });
export const nu = (name: string, body: Formula): Nu => ({ kind: 'nu', name, body });

export const conjunction = (parts: readonly Formula[]): Formula => (parts.length ? parts.reduce(and) : TRUE);
export const disjunction = (parts: readonly Formula[]): Formula => (parts.length ? parts.reduce(or) : FALSE);

/** `[A]φ`. */
export function boxAll(actions: readonly Action[], body: Formula): Formula {
  return conjunction(actions.map((action) => box(action, body)));
}

/** `[¬A]φ`: written out over an alphabet if one is given, and otherwise left to mean every other action. */
export function boxExcept(actions: readonly Action[], body: Formula, alphabet?: readonly Action[]): Formula {
  if (!alphabet) return { kind: 'box-except', actions, body };
  const excepted = new Set(actions);
  const others = alphabet.filter((action) => !excepted.has(action));
  return boxAll(others, body);
}

/** `(νx.φ)ⁿ`: ⊤ for n = 0, and then φ with the approximant before for x. */
export function approximant(fixpoint: Nu, n: number): Formula {
  let formula = TRUE;
  for (let level = 0; level < n; level++) formula = substitute(fixpoint.body, fixpoint.name, formula);
  return formula;
}
