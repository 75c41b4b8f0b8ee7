/** Definition 2, and the dummy fixpoints of Section 6.1. */
import { match } from 'ts-pattern';
import { binderNames, freeVariables, freshNames } from './binding';
import { and, box, boxExcept, conjunction, diamond, disjunction, FALSE, nu, TRUE } from './formula';
import type {
  Action,
  Binder,
  Choice,
  Direction,
  Formula,
  Payload,
  SessionType,
  Term,
  Variable,
} from './terms';
import { actionOf } from './terms';
import { fold, rewrite } from './traversal';

/** Each branch's action with the formula of its continuation. Formulae do not speak of payloads. */
function continuations(choice: Choice, parts: Formula[]): [Action, Formula][] {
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
  // Matching on the kind alone is several times faster than on the term.
  return fold<Formula>(type, (term, parts) =>
    match((term as Payload).kind)
      .returnType<Formula>()
      .with('end', () => silent)
      .with('send', 'receive', (kind) => {
        const branches = continuations(term as Choice, parts);
        return kind === on ? mandatory(branches) : optional(branches, alphabet);
      })
      .with('var', () => term as Variable)
      .with('rec', () => nu((term as Binder).name, parts[0]))
      .with('sort', () => TRUE)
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
