import type { Branch, Choice, Payload, SessionType } from '../../spec/terms';

/** `I ⊆ J`: each branch of `fewer` with the branch of `more` that has its label, or undefined if one has none. */
export function includedBranches(fewer: Choice, more: Choice): [Branch, Branch][] | undefined {
  const pairs: [Branch, Branch][] = [];
  for (const branch of fewer.branches) {
    const partner = more.branches.find(({ label }) => label === branch.label);
    if (!partner) return undefined;
    pairs.push([branch, partner]);
  }
  return pairs;
}

/** Two payloads agree if both are absent or the same sort. If both are types, the caller must relate them. */
export function comparePayloads(
  one?: Payload,
  other?: Payload,
): 'agree' | 'clash' | [SessionType, SessionType] {
  if (!one || !other) return !one && !other ? 'agree' : 'clash';
  if (one.kind !== 'sort' && other.kind !== 'sort') return [one, other];
  return one.kind === 'sort' && other.kind === 'sort' && one.name === other.name ? 'agree' : 'clash';
}
