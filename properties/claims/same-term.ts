import { normaliseBinders } from '../../spec/binding';
import { toJson } from '../../spec/syntax/render';
import type { Formula, Term } from '../../spec/terms';
import { fold } from '../../spec/traversal';

/** Equal but for the names of binders. */
export const sameTerm = (one: Term, other: Term): boolean =>
  toJson(normaliseBinders(one)) === toJson(normaliseBinders(other));

/** A formula as the sorted list of its conjuncts, each spelled likewise. */
function conjuncts(formula: Formula): string[] {
  return fold<string[]>(formula, (term, parts) => {
    if (term.kind === 'and') return parts.flat().sort();
    return [
      `${term.kind} ${'action' in term ? term.action : ''}${'name' in term ? term.name : ''}(${parts.join('|')})`,
    ];
  });
}

/** Equal but for the order and grouping of conjuncts, which the paper's big ⋀ leaves open. */
export const sameFormula = (one: Formula, other: Formula): boolean =>
  conjuncts(one).join() === conjuncts(other).join();
