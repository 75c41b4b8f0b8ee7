/** Definition 5. */
import { match } from 'ts-pattern';
import { byKind, is } from './by-kind';
import type { Action, Choice, Formula, SessionType, Term } from './terms';
import { isChoice, isDirected, opposite } from './terms';
import { fold, rewrite, withChildren, withFields } from './traversal';

export function dualAction(action: Action): Action {
  return isDirected(action) ? (action[0] === '!' ? '?' : '!') + action.slice(1) : action;
}

function dualChoice(choice: Choice, dualsBelow: readonly Term[]): Choice {
  const { branches } = withChildren(choice, dualsBelow);
  return withFields(choice, {
    kind: opposite(choice.kind),
    branches: choice.branches.map((branch, index) => ({ ...branch, next: branches[index].next })),
  });
}

/** The dual of Definition 5, which swaps sending and receiving. Payloads stay as they are. */
export function dual(type: SessionType): SessionType {
  return fold<Term>(type, (term, dualsBelow) =>
    isChoice(term) ? dualChoice(term, dualsBelow) : withChildren(term, dualsBelow),
  ) as SessionType;
}

/** The dual of Definition 5, which swaps the direction of every modality's action, and nothing else. */
export function dualFormula(formula: Formula): Formula {
  return rewrite(formula, (term) =>
    match(byKind(term as Formula))
      .when(is('box', 'diamond'), (modal) => ({ ...modal, action: dualAction(modal.action) }))
      .when(is('box-except'), (modal) => ({ ...modal, actions: modal.actions.map(dualAction) }))
      .when(is('true', 'false', 'and', 'or', 'nu', 'var'), (other) => other)
      .exhaustive(),
  );
}
