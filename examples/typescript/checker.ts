// Try: sessioncheck test --module examples/typescript/checker.ts
import type { SessionType } from 'sessioncheck';

/** A type with the binders around it, so that nothing needs substituting. */
interface State {
  readonly type: SessionType;
  readonly scope: ReadonlyMap<string, State>;
}

function unfold(start: State): State {
  let state = start;
  for (let { type, scope } = state; type.kind === 'rec' || type.kind === 'var'; { type, scope } = state) {
    state =
      type.kind === 'rec'
        ? { type: type.body, scope: new Map(scope).set(type.name, state) }
        : (scope.get(type.name) as State);
  }
  return state;
}

export default function isSubtype(left: SessionType, right: SessionType): boolean {
  const assumed = new Map<SessionType, Set<SessionType>>();
  const goals: State[][] = [[left, right].map((type) => ({ type, scope: new Map() }))];
  for (const goal of goals) {
    const [t, u] = goal.map(unfold);
    if (t.type.kind !== u.type.kind) return false;
    if (!('branches' in t.type && 'branches' in u.type) || assumed.get(t.type)?.has(u.type)) continue;
    assumed.set(t.type, (assumed.get(t.type) ?? new Set<SessionType>()).add(u.type));

    const [lefts, rights] = [t.type, u.type].map(
      ({ branches }) => new Map(branches.map(({ label, next }) => [label, next])),
    );
    // A subtype sends no more, and receives no less.
    for (const label of (t.type.kind === 'send' ? lefts : rights).keys()) {
      const [one, other] = [lefts.get(label), rights.get(label)];
      if (!one || !other) return false;
      goals.push([
        { type: one, scope: t.scope },
        { type: other, scope: u.scope },
      ]);
    }
  }
  return true;
}
