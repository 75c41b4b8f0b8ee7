import { Scope } from './scope';
import { LabelTable, MANY_BRANCHES } from './syntax/label-table';
import type { Branch, Choice, Equation, SessionType, System, Term, Variable } from './terms';
import { isBinder, isChoice } from './terms';
import { children } from './traversal';

/** Why a term is not well-formed, and the node or branch at fault. */
export interface Defect {
  readonly rule: 'closed' | 'contractive' | 'non-empty' | 'distinct-labels' | 'distinct-names';
  readonly cause: string;
  readonly at: Term | Branch | Equation;
}

/** The first branch that has the label of an earlier one. */
export function firstRepeat(branches: readonly Branch[]): Branch | undefined {
  if (branches.length < MANY_BRANCHES) {
    const labels = new Set<string>();
    return branches.find(({ label }) => labels.size === labels.add(label).size);
  }
  const table = new LabelTable();
  table.numberEach(branches, '');
  if (table.size === branches.length) return undefined;
  // Up to the first repeat, a label's number is its branch's index.
  return branches.find(({ label }, index) => !table.hasAt(index, label, ''));
}

function choiceDefect(choice: Choice): Defect | undefined {
  if (choice.branches.length === 1) return undefined;
  if (choice.branches.length === 0) {
    return { rule: 'non-empty', cause: 'a choice needs at least one branch', at: choice };
  }
  const repeat = firstRepeat(choice.branches);
  if (!repeat) return undefined;
  return {
    rule: 'distinct-labels',
    cause: `the label "${repeat.label}" is repeated in one choice`,
    at: repeat,
  };
}

const freeVariable = (at: Variable): Defect => ({
  rule: 'closed',
  cause: `the variable "${at.name}" is free: nothing binds it`,
  at,
});

/** The name that a type stands for, if it has only binders before a variable that they do not bind. */
function aliasOf(type: SessionType): string | undefined {
  const bound = new Set<string>();
  let body = type;
  for (; body.kind === 'rec'; body = body.body) bound.add(body.name);
  return body.kind === 'var' && !body.equations && !bound.has(body.name) ? body.name : undefined;
}

/** Each name must have one equation, and lead to a constructor. */
function namesDefect(system: System, named: Map<string, Equation>): Defect | undefined {
  for (const at of system.equations) {
    if (named.has(at.name)) return { rule: 'distinct-names', cause: `"${at.name}" has two equations`, at };
    named.set(at.name, at);
  }
  if (!named.has(system.name)) return freeVariable(system);
  const guarded = new Set<Equation>();
  for (const start of system.equations) {
    const aliases = new Set<Equation>();
    for (
      let at: Equation | undefined = start;
      at && !guarded.has(at);
      at = named.get(aliasOf(at.type) ?? '')
    ) {
      if (aliases.has(at))
        return {
          rule: 'contractive',
          cause: `not contractive: "${at.name}" leads back to itself with no message`,
          at,
        };
      aliases.add(at);
    }
    for (const alias of aliases) guarded.add(alias);
  }
  return undefined;
}

/** `named` are the equations whose names it may use. A type that is given by equations is added to `systems`. */
function termDefect(
  root: Term,
  named: ReadonlyMap<string, Equation>,
  systems: System[],
  skip?: (term: Term) => boolean,
): Defect | undefined {
  // For each binder, how many constructors had been passed at it: its variable is guarded if there are more by now.
  const scope = new Scope<number>();
  let constructors = 0;
  // A string leaves that binder's scope.
  const pending: (Term | string)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') scope.unbind(item);
    else if (skip?.(item)) constructors++;
    else if (isBinder(item)) {
      scope.bind(item.name, constructors);
      pending.push(item.name, item.body);
    } else if (item.kind === 'var') {
      const atBinder = scope.lookup(item.name);
      if (item.equations) systems.push(item as System);
      else if (atBinder === undefined && !named.has(item.name)) return freeVariable(item);
      else if (atBinder === constructors) {
        const cause = `not contractive: only binders stand between "${item.name}" and its own`;
        return { rule: 'contractive', cause, at: item };
      }
    } else if (isChoice(item)) {
      const defect = choiceDefect(item);
      if (defect) return defect;
      constructors++;
      for (let index = item.branches.length - 1; index >= 0; index--) {
        const { payload, next } = item.branches[index];
        if (next.kind !== 'end') pending.push(next);
        if (payload) pending.push(payload);
      }
    } else {
      constructors++;
      if (item.kind !== 'end') pending.push(...children(item).toReversed());
    }
  }
  return undefined;
}

const NO_EQUATIONS: ReadonlyMap<string, Equation> = new Map();

/**
 * The first way in which a term is not closed and contractive, with non-empty choices and distinct labels.
 * `skip` picks subterms that are known to be all that.
 */
export function findDefect(root: Term, skip?: (term: Term) => boolean): Defect | undefined {
  const systems: System[] = [];
  let defect = termDefect(root, NO_EQUATIONS, systems, skip);
  for (const system of systems) {
    const named = new Map<string, Equation>();
    defect ??= namesDefect(system, named);
    for (const { type } of system.equations) defect ??= termDefect(type, named, systems, skip);
  }
  return defect;
}

/** Whether a term is closed and contractive, and its choices are non-empty with distinct labels. */
export const isWellFormed = (term: Term): boolean => findDefect(term) === undefined;
