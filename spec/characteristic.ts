/** Definition 2, and the dummy fixpoints of Section 6.1. */
import { match } from 'ts-pattern';
import { binderNames, freeVariables, freshNames } from './binding';
import { byKind, is } from './by-kind';
import { withoutEquations } from './equations';
import { and, box, boxExcept, conjunction, diamond, disjunction, FALSE, nu, TRUE } from './formula';
import type { Action, Choice, Direction, Formula, Payload, SessionType, Term } from './terms';
import { actionOf, opposite } from './terms';
import { fold, rewrite } from './traversal';

/** Each branch's action with the formula of its continuation. Formulae do not speak of payloads. */
function continuationFormulae(choice: Choice, parts: Formula[]): [Action, Formula][] {
  let used = 0;
  return choice.branches.map(({ label, payload }) => {
    used += payload ? 2 : 1;
    return [actionOf(choice.kind, label), parts[used - 1]];
  });
}

/** Every branch must be there. */
function mandatory(branches: [Action, Formula][]): Formula {
  return conjunction(branches.map(([action, next]) => diamond(action, next)));
}

/** Any branch may be there, at least one must, and nothing else may. */
function optional(branches: [Action, Formula][], alphabet?: readonly Action[]): Formula {
  const actions = branches.map(([action]) => action);
  const each = conjunction(branches.map(([action, next]) => box(action, next)));
  const some = disjunction(actions.map((action) => diamond(action, TRUE)));
  return and(and(each, some), boxExcept(actions, FALSE, alphabet));
}

/**
 * F(T, ✠), with `send` for ⊕ (the supertypes of T) and `receive` for & (its subtypes).
 * An `alphabet` must hold the actions of every type that the formula is asked of; without one,
 * the boxes [¬A] stay symbolic and range over all actions.
 */
export function characteristicFormula(
  type: SessionType,
  on: Direction,
  alphabet?: readonly Action[],
): Formula {
  const silent = boxExcept([], FALSE, alphabet);
  return fold<Formula>(withoutEquations(type), (term, parts) =>
    match(byKind(term as Payload))
      .returnType<Formula>()
      .when(is(on), (choice) => mandatory(continuationFormulae(choice, parts)))
      .when(is(opposite(on)), (choice) => optional(continuationFormulae(choice, parts), alphabet))
      .when(is('end'), () => silent)
      .when(is('var'), (variable) => variable)
      .when(is('rec'), ({ name }) => nu(name, parts[0]))
      .when(is('sort'), () => TRUE)
      .exhaustive(),
  );
}

/** Puts an unused νt after every modality. */
export function withDummyFixpoints(formula: Formula): Formula {
  const fresh = freshNames(new Set([...binderNames(formula), ...freeVariables(formula)]));
  return rewrite(formula, (term): Term => {
    const isModal = term.kind === 'box' || term.kind === 'diamond' || term.kind === 'box-except';
    return isModal ? { ...term, body: nu(fresh('t'), term.body) } : term;
  });
}
