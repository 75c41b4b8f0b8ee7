// The checker of docs/validating.md. It has one fault, which the guide finds and fixes.

function unfold([type, scope]) {
  if (type.kind === 'var') return unfold(scope.get(type.name));
  if (type.kind === 'rec') return unfold([type.body, new Map(scope).set(type.name, [type, scope])]);
  return [type, scope];
}

const after = (choice, label) => choice.branches.find((branch) => branch.label === label)?.next;

export default function isSubtype(left, right) {
  const assumed = new Map();
  function holds(...states) {
    const [[t, tScope], [u, uScope]] = states.map(unfold);
    if (t.kind !== u.kind) return false;
    if (t.kind === 'end' || assumed.has(t)) return true;
    assumed.set(t, (assumed.get(t) ?? new Set()).add(u));
    return (t.kind === 'send' ? t : u).branches.every(({ label }) => {
      const [one, other] = [after(t, label), after(u, label)];
      return Boolean(one && other) && holds([one, tScope], [other, uScope]);
    });
  }
  return holds([left, new Map()], [right, new Map()]);
}
