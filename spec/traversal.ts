/** Traversals of any term. They keep their own stack, so depth is limited by memory alone. */
import type { Branch, Payload, SessionType, Term } from './terms';
import { isChoice } from './terms';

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
    default:
      return NONE;
  }
}

/** The same constructor over other subterms, given in the order of `children`. */
export function withChildren<T extends Term>(term: T, parts: readonly Term[]): T {
  if (isChoice(term)) {
    let used = 0;
    const branches = term.branches.map(({ label, payload }): Branch => {
      if (!payload) return { label, next: parts[used++] as SessionType };
      return { label, payload: parts[used++] as Payload, next: parts[used++] as SessionType };
    });
    return { kind: term.kind, branches } as Term as T;
  }
  if (parts.length === 0) return term;
  const { kind } = term;
  if (kind === 'arrow') return { kind, from: parts[0], to: parts[1] } as Term as T;
  if (kind === 'and' || kind === 'or') return { kind, left: parts[0], right: parts[1] } as Term as T;
  if ('name' in term) return { kind, name: term.name, body: parts[0] } as Term as T;
  return 'action' in term
    ? ({ kind, action: term.action, body: parts[0] } as Term as T)
    : { ...term, body: parts[0] };
}

/**
 * Structural recursion: `leave` gets a node and the results for its children.
 * `enter` runs first, and may give the node's result at once to pass over its subterms.
 */
export function fold<Result>(
  root: Term,
  leave: (term: Term, results: Result[]) => Result,
  enter?: (term: Term) => Result | undefined,
): Result {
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

/** Whether any message carries a payload. */
export function hasPayloads(root: Term): boolean {
  return subterms(root).some((term) => isChoice(term) && term.branches.some((branch) => branch.payload));
}
