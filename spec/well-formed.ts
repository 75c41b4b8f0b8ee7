import { Scope } from './scope';
import type { Branch, Choice, Term } from './terms';
import { isBinder, isChoice } from './terms';
import { children } from './traversal';

/** Why a term is not well-formed, and the node or branch at fault. */
export interface Defect {
  readonly rule: 'closed' | 'contractive' | 'non-empty' | 'distinct-labels';
  readonly cause: string;
  readonly at: Term | Branch;
}

function choiceDefect(choice: Choice): Defect | undefined {
  if (choice.branches.length === 1) return undefined;
  if (choice.branches.length === 0) {
    return { rule: 'non-empty', cause: 'a choice needs at least one branch', at: choice };
  }
  const labels = new Set<string>();
  const repeat = choice.branches.find(({ label }) => labels.size === labels.add(label).size);
  if (!repeat) return undefined;
  return {
    rule: 'distinct-labels',
    cause: `the label "${repeat.label}" is repeated in one choice`,
    at: repeat,
  };
}

interface Binding {
  /** How many constructors had been passed at the binder: a variable is guarded if there are more by now. */
  readonly constructors: number;
  readonly payloadDepth: number;
}

function variableDefect(
  at: Term,
  name: string,
  binding: Binding | undefined,
  here: Binding,
): Defect | undefined {
  if (!binding) return { rule: 'closed', cause: `the variable "${name}" is free: nothing binds it`, at };
  if (binding.payloadDepth !== here.payloadDepth) {
    return { rule: 'closed', cause: `a carried type must be closed, but "${name}" is bound outside it`, at };
  }
  if (binding.constructors !== here.constructors) return undefined;
  return {
    rule: 'contractive',
    cause: `not contractive: only binders stand between "${name}" and its own`,
    at,
  };
}

/** The first way in which a term is not closed and contractive, with non-empty choices and distinct labels. */
export function findDefect(root: Term): Defect | undefined {
  const scope = new Scope<Binding>();
  const here = { constructors: 0, payloadDepth: 0 };
  // A string leaves that binder's scope; a number enters or leaves a payload.
  const pending: (Term | string | number)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') scope.unbind(item);
    else if (typeof item === 'number') here.payloadDepth += item;
    else if (isBinder(item)) {
      scope.bind(item.name, { ...here });
      pending.push(item.name, item.body);
    } else if (item.kind === 'var') {
      const defect = variableDefect(item, item.name, scope.lookup(item.name), here);
      if (defect) return defect;
    } else if (isChoice(item)) {
      const defect = choiceDefect(item);
      if (defect) return defect;
      here.constructors++;
      for (let index = item.branches.length - 1; index >= 0; index--) {
        const { payload, next } = item.branches[index];
        pending.push(next);
        if (payload) pending.push(-1, payload, 1);
      }
    } else {
      here.constructors++;
      if (item.kind !== 'end') pending.push(...children(item).toReversed());
    }
  }
  return undefined;
}

/** Whether a term is closed and contractive, and its choices are non-empty with distinct labels. */
export const isWellFormed = (term: Term): boolean => findDefect(term) === undefined;
