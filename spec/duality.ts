/** Definition 5. */
import { match } from 'ts-pattern';
import { freeVariables, freshNames, normaliseBinders } from './binding';
import { byKind, is } from './by-kind';
import { asSystem, hasEquations, systemOf } from './equations';
import { positions } from './positions';
import { closingPlaces, enclosingPayloads, hasRecursivePayloads } from './recursive-payloads';
import type { Action, Choice, Formula, SessionType, Term } from './terms';
import { asSessionType, isChoice, isDirected, isSystem, opposite, variable } from './terms';
import {
  carriesPayload,
  fold,
  hasPayloads,
  rewrite,
  someSubterm,
  withChildren,
  withFields,
} from './traversal';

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

/** Definition 5 as it stands. It is wrong for a recursive payload, whose variable then stands for the dual. */
export function naiveDual(type: SessionType): SessionType {
  return asSessionType(
    fold<Term>(type, (term, dualsBelow) =>
      isChoice(term) ? dualChoice(term, dualsBelow) : withChildren(term, dualsBelow),
    ),
  );
}

function withClosedPayloads(type: SessionType): SessionType {
  // A free variable must not come under a binder of its name.
  const places = positions(freeVariables(type).size > 0 ? normaliseBinders(type) : type);
  const [enclosing, closed] = [enclosingPayloads(places), closingPlaces()];
  const terms: Term[] = places.map(({ term }) => term);
  for (const place of places.toReversed()) {
    const { index, term, parent, children } = place;
    if (!enclosing[index])
      terms[index] = withChildren(
        term,
        children.map((child) => terms[child.index]),
      );
    else if (parent && !enclosing[parent.index]) terms[index] = closed(place);
  }
  return asSessionType(terms[0]);
}

/** The equations that payloads use stay as they are, and the dual ones then need names of their own. */
function dualSystem(type: SessionType): SessionType {
  const { name, equations } = asSystem(type);
  const fresh = freshNames(new Set(equations.map((equation) => equation.name)));
  const keepsOriginals = hasPayloads(type);
  const duals = new Map(equations.map(({ name: old }) => [old, keepsOriginals ? fresh(`${old}'`) : old]));
  const turned = equations.map((equation) => ({
    name: duals.get(equation.name) as string,
    type: asSessionType(
      fold<Term>(equation.type, (term, dualsBelow) => {
        if (term.kind === 'var') return variable(duals.get(term.name) as string);
        return isChoice(term) ? dualChoice(term, dualsBelow) : term;
      }),
    ),
  }));
  return systemOf(duals.get(name) as string, keepsOriginals ? [...turned, ...equations] : turned);
}

/** The dual of Definition 5, which swaps sending and receiving. Each payload keeps its meaning. */
export function dual(type: SessionType): SessionType {
  if (!someSubterm(type, (term) => isSystem(term) || carriesPayload(term))) return naiveDual(type);
  if (hasEquations(type)) return dualSystem(type);
  return naiveDual(hasRecursivePayloads(type) ? withClosedPayloads(type) : type);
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
