/** A type whose messages all go to or from one role is a type between two parties, whatever that role is called. */
import { InputError } from './errors';
import { enforceLimit } from './limits';
import { abridged, binaryOnly } from './syntax/wording';
import type { Term } from './terms';
import { isChoice } from './terms';
import { carriesAType, rewrite, someSubterm, withoutRole } from './traversal';

/** Undefined stands for a choice that names no role. */
type Peers = ReadonlySet<string | undefined>;

/** The term without roles, and the peers that it had; or else why `what`, which is binary, cannot take it. */
export function asBinary<T extends Term>(
  term: T,
  what: string,
  areShared = false,
): { term: T; peers: Peers; problem?: string } {
  const peers = new Set<string | undefined>();
  let count = 0;
  function visit(each: Term): void {
    count++;
    if (isChoice(each)) peers.add(each.role ?? undefined);
  }
  someSubterm(term, visit, areShared);
  if ([...peers].every((peer) => peer === undefined)) return { term, peers };
  const names = abridged([...peers].map((peer) => peer ?? 'one with no name').sort(), ', ');
  if (peers.size > 1) return { term, peers, problem: binaryOnly(what, `talks to several roles: ${names}`) };
  // The roles of a carried type are those of another session.
  if (someSubterm(term, carriesAType, areShared))
    return { term, peers, problem: binaryOnly(what, 'both names a role and carries a session type') };
  enforceLimit('places in a term', count, 0.5);
  return { term: rewrite(term, withoutRole), peers };
}

/** The type as duality takes it. A type does not say what its own role is called, so its dual names none. */
export function readyForDuality<T extends Term>(type: T, place: string, areShared = false): T {
  const { term, problem } = asBinary(type, 'duality', areShared);
  if (problem) throw new InputError(`${place}: ${problem}`);
  return term;
}
