/** Traversals of any term. Past a small depth they keep their own stack, so depth is limited by memory alone. */
import type { Branch, Choice, Payload, Term } from './terms';
import { asSessionType, isChoice } from './terms';

const NONE: readonly Term[] = [];

/** The direct subterms, in the order of the text: a branch's payload comes before its continuation. */
export function children(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'send':
    case 'receive': {
      const found: Term[] = [];
      for (const { payload, next } of term.branches) {
        if (payload) found.push(payload);
        found.push(next);
      }
      return found;
    }
    case 'rec':
    case 'nu':
    case 'box':
    case 'box-except':
    case 'diamond':
      return [term.body];
    case 'and':
    case 'or':
      return [term.left, term.right];
    case 'arrow':
      return [term.from, term.to];
    case 'var':
      return term.equations?.map(({ type }) => type) ?? NONE;
    case 'end':
    case 'sort':
    case 'top':
    case 'bot':
    case 'true':
    case 'false':
      return NONE;
  }
}

const isAlwaysGiven = (key: string): boolean =>
  key === 'kind' || key === 'label' || key === 'next' || key === 'branches';

/**
 * A node or branch with these fields, and with every other field that `original` has. So a field that is added to
 * the terms survives every copy. The given fields must include the kind, label and subterms. They come first, which keeps the JSON of equal terms equal.
 */
export function withFields<T extends object>(original: T | undefined, fields: NoInfer<Partial<T>>): T {
  for (const key in original) {
    // Nearly every key is one of these, and a comparison is far quicker than a look-up.
    if (isAlwaysGiven(key) || key in fields) continue;
    const value = (original as T)[key as keyof T];
    // JSON may say null for a payload that is absent.
    if (value !== undefined && value !== null) fields[key as keyof T] = value;
  }
  return fields as T;
}

export function withoutPayload(branch: Branch): Branch {
  if (!branch.payload) return branch;
  return withFields<Branch>({ ...branch, payload: undefined }, { label: branch.label, next: branch.next });
}

/** The same choice with another role, or with none. */
export const withRole = (choice: Choice, role: string | undefined): Choice =>
  withFields<Choice>({ ...choice, role }, { kind: choice.kind, branches: choice.branches });

export const withoutRole = (term: Term): Term =>
  isChoice(term) && term.role ? withRole(term, undefined) : term;

function fieldsWith(term: Term, parts: readonly Term[]): object | undefined {
  const { kind } = term;
  switch (kind) {
    case 'send':
    case 'receive': {
      let used = 0;
      const branches = term.branches.map((branch) => {
        const { label } = branch;
        const payload = branch.payload && (parts[used++] as Payload);
        const next = asSessionType(parts[used++]);
        return withFields(branch, payload ? { label, payload, next } : { label, next });
      });
      return { kind, branches };
    }
    case 'rec':
    case 'nu':
      return { kind, name: term.name, body: parts[0] };
    case 'box':
    case 'diamond':
      return { kind, action: term.action, body: parts[0] };
    case 'box-except':
      return { kind, actions: term.actions, body: parts[0] };
    case 'and':
    case 'or':
      return { kind, left: parts[0], right: parts[1] };
    case 'arrow':
      return { kind, from: parts[0], to: parts[1] };
    case 'var': {
      const equations = term.equations?.map((equation, index) => ({ ...equation, type: parts[index] }));
      return equations && { kind, name: term.name, equations };
    }
    case 'end':
    case 'sort':
    case 'top':
    case 'bot':
    case 'true':
    case 'false':
      return undefined;
  }
}

/** The same node over other subterms, given in the order of `children`. Every traversal rebuilds through this. */
export function withChildren<T extends Term>(term: T, parts: readonly Term[]): T {
  const fields = fieldsWith(term, parts);
  return fields ? withFields(term, fields) : term;
}

type Leave<Result> = (term: Term, results: Result[]) => Result;
type Enter<Result> = (term: Term) => Result | undefined;

/** The call stack is quicker than one of our own, and so many levels of it are always free. */
const RECURSION_DEPTH = 48;

/**
 * Structural recursion: `leave` gets a node and the results for its children.
 * `enter` runs first, and may give the node's result at once to pass over its subterms.
 */
export function fold<Result>(root: Term, leave: Leave<Result>, enter?: Enter<Result>): Result {
  function visit(term: Term, depth: number): Result {
    if (depth > RECURSION_DEPTH) return foldWithoutRecursion(term, leave, enter);
    const early = enter?.(term);
    if (early !== undefined) return early;
    const results: Result[] = [];
    for (const child of children(term)) results.push(visit(child, depth + 1));
    return leave(term, results);
  }
  return visit(root, 0);
}

function foldWithoutRecursion<Result>(root: Term, leave: Leave<Result>, enter?: Enter<Result>): Result {
  const pending: Term[] = [root];
  const arities: number[] = [-1];
  const results: Result[] = [];
  for (let term = pending.pop(); term; term = pending.pop()) {
    const arity = arities.pop() as number;
    if (arity >= 0) {
      results.push(leave(term, results.splice(results.length - arity, arity)));
      continue;
    }
    const early = enter?.(term);
    if (early !== undefined) {
      results.push(early);
      continue;
    }
    const parts = children(term);
    pending.push(term);
    arities.push(parts.length);
    for (let index = parts.length - 1; index >= 0; index--) {
      pending.push(parts[index]);
      arities.push(-1);
    }
  }
  return results[0];
}

/** Rebuilds a term from the leaves up, passing every rebuilt node through `change`. */
export function rewrite<T extends Term>(root: T, change: (term: Term) => Term): T {
  return fold<Term>(root, (term, parts) => change(withChildren(term, parts))) as T;
}

/** Every node, parents first and left to right. */
export function subterms(root: Term): Term[] {
  const found: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    found.push(term);
    const parts = children(term);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
  return found;
}

/** Unfolding shares subterms. With `areShared`, each is visited once. */
export function someSubterm(root: Term, fits: (term: Term) => unknown, areShared = false): boolean {
  const seen = areShared ? new Set<Term>() : undefined;
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (seen?.has(term)) continue;
    seen?.add(term);
    if (fits(term)) return true;
    for (const child of children(term)) pending.push(child);
  }
  return false;
}

export const carriesPayload = (term: Term): boolean =>
  isChoice(term) && term.branches.some((branch) => branch.payload);

export const carriesAType = (term: Term): boolean =>
  isChoice(term) && term.branches.some(({ payload }) => payload && payload.kind !== 'sort');

/** Whether any message carries a payload. */
export const hasPayloads = (root: Term): boolean => someSubterm(root, carriesPayload);

/** Whether any choice names a role. */
export const hasRoles = (root: Term, areShared = false): boolean =>
  someSubterm(root, (term) => isChoice(term) && term.role, areShared);
