/** Definition 5. */

import type { Action, Formula, SessionType, Term } from './terms';
import { isChoice, isDirected, opposite } from './terms';
import { fold, rewrite, withChildren, withFields } from './traversal';

export function dualAction(action: Action): Action {
  return isDirected(action) ? (action[0] === '!' ? '?' : '!') + action.slice(1) : action;
}

/** Swaps sending and receiving. Payloads stay as they are. */
export function dual(type: SessionType): SessionType {
  return fold<Term>(type, (term, duals) => {
    const rebuilt = withChildren(term, duals);
    if (!isChoice(term) || !isChoice(rebuilt)) return rebuilt;
    const branches = term.branches.map((branch, index) => ({
      ...branch,
      next: rebuilt.branches[index].next,
    }));
    return withFields(term, { kind: opposite(term.kind), branches });
  }) as SessionType;
}

/** Swaps the direction of every modality's action, and nothing else. */
export function dualFormula(formula: Formula): Formula {
  return rewrite(formula, (term) => {
    if (term.kind === 'box' || term.kind === 'diamond') return { ...term, action: dualAction(term.action) };
    return term.kind === 'box-except' ? { ...term, actions: term.actions.map(dualAction) } : term;
  });
}
